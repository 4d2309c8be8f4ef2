version: 1
name: validation-known-6-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [4, 12]
    storage: 64
    memory: [24, 40]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 201127
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 16.8, memory: 6.4, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 13.1, memory: 1.8, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 15.8, memory: 5.4, position: 3}
      V4: {cpu: 2.0, storage: 18.5, memory: 4.1, position: 4}
    ingress_bandwidth: 9.63
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 29.5, memory: 8.2, position: 1}
      V2: {cpu: 3.0, storage: 5.9, memory: 7.5, position: 2}
      V3: {cpu: 2.0, storage: 14.5, memory: 6.4, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 24.0, memory: 10.4, traffic_ratio: 0.5}
      V5: {cpu: 1.0, storage: 6.7, memory: 1.9, position: 5}
    ingress_bandwidth: 7.95
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 64.8
  scale: [1]
