version: 1
name: v2-test-known-2-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [4, 12]
    storage: 64
    memory: 32
  link:
    bandwidth: [10, 30]
  duplex: shared
  override: true
  seed: 243824
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 17.2, memory: 17.1, position: 1}
      V2: {cpu: 3.0, storage: 12.3, memory: 18.2, position: 2}
      V3: {cpu: 2.0, storage: 4.7, memory: 12.2, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 22.9, memory: 12.8, traffic_ratio: 0.5}
    ingress_bandwidth: 6.37
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 3.9, memory: 1.5, position: 1}
      V2: {cpu: 0.5, storage: 4.3, memory: 2.2, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.7, memory: 3.4, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 5.2, memory: 2.7, position: 4}
      V5: {cpu: 2.0, storage: 19.0, memory: 5.3, position: 5}
    ingress_bandwidth: 8.64
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 45.0
  scale: [0.5, 1, 1.5]
stream: 221
