version: 1
name: validation-hidden-6-fat-tree-4
network:
  topology: fat-tree-4
  node:
    memory: [16, 48]
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 401629
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 0.6, memory: 2.4, traffic_ratio: 1.25}
      V2: {cpu: 0.5, storage: 0.2, memory: 1.5, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.3, memory: 4.8, position: 3}
      V4: {cpu: 1.0, storage: 0.5, memory: 1.9, position: 4}
      V5: {cpu: 1.0, storage: 1.0, memory: 4.0, position: 5}
    ingress_bandwidth: 1.6
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 1.0, memory: 3.3, position: 1}
      V2: {cpu: 1.0, storage: 0.2, memory: 4.4, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 1.8, memory: 9.4, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 1.8, memory: 3.3, position: 4}
      V5: {cpu: 0.5, storage: 0.5, memory: 1.2, position: 5}
    ingress_bandwidth: 1.88
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 1.9, memory: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 0.5, memory: 1.7, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 2.4, memory: 4.8, traffic_ratio: 1.25}
    ingress_bandwidth: 1.65
    weight: 3
  slice-4:
    vnfs:
      V1: {cpu: 1.0, storage: 0.7, memory: 5.2, position: 1}
      V2: {cpu: 2.0, storage: 1.7, memory: 3.8, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.4, memory: 2.4, traffic_ratio: 0.75}
    ingress_bandwidth: 1.36
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 76.2
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
