version: 1
name: validation-static-7-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [6, 10]
    storage: [32, 96]
    memory: 32
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 480854
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 5.3, memory: 3.1, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 16.4, memory: 3.3, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 4.7, memory: 4.6, position: 3}
    ingress_bandwidth: 16.53
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 2.5, memory: 4.2, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 23.4, memory: 4.9, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 15.8, memory: 15.6, position: 3}
      V4: {cpu: 1.0, storage: 8.5, memory: 4.6, position: 4}
    ingress_bandwidth: 11.47
    weight: 2
arrivals:
  count: 87
  scale: [0.5, 1, 1.5]
