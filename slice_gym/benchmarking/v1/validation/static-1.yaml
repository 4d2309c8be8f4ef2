version: 1
name: validation-static-1-polska
network:
  topology: sndlib/polska
  node:
    cpu: [8, 24]
    storage: [32, 96]
    memory: 32
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 287078
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 6.0, memory: 2.2, position: 1}
      V2: {cpu: 1.0, storage: 3.6, memory: 1.1, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 5.4, memory: 8.4, traffic_ratio: 0.5}
    ingress_bandwidth: 2.68
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 9.5, memory: 1.4, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 4.0, memory: 3.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 6.8, memory: 3.0, position: 3}
      V4: {cpu: 1.0, storage: 2.4, memory: 0.8, position: 4}
    ingress_bandwidth: 2.82
    weight: 2
arrivals:
  count: 43
  scale: [0.75, 1, 1.25]
