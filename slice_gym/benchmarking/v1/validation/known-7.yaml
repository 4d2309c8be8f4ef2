version: 1
name: validation-known-7-fat-tree-4
network:
  topology: fat-tree-4
  node:
    memory: [16, 48]
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 597963
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 0.9, memory: 2.5, position: 1}
      V2: {cpu: 1.0, storage: 0.8, memory: 7.7, position: 2}
      V3: {cpu: 1.0, storage: 0.7, memory: 6.2, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 0.8, memory: 6.1, traffic_ratio: 0.5}
    ingress_bandwidth: 3.87
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 0.5, memory: 4.3, position: 1}
      V2: {cpu: 2.0, storage: 0.8, memory: 13.2, position: 2}
      V3: {cpu: 0.5, storage: 0.4, memory: 5.0, position: 3}
      V4: {cpu: 2.0, storage: 0.8, memory: 15.6, traffic_ratio: 1.5}
      V5: {cpu: 0.5, storage: 0.4, memory: 3.7, traffic_ratio: 0.5}
    ingress_bandwidth: 6.11
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 0.5, storage: 0.5, memory: 1.7, position: 1}
      V2: {cpu: 2.0, storage: 0.4, memory: 9.1, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 1.7, memory: 20.5, traffic_ratio: 1.5}
    ingress_bandwidth: 3.6
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 60.1
  scale: [0.5, 1, 1.5]
