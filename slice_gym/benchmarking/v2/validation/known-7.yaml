version: 1
name: v2-validation-known-7-fat-tree-4
network:
  topology: fat-tree-4
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 538925
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 0.2, traffic_ratio: 1.5}
      V2: {cpu: 0.5, storage: 0.1, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 0.4, position: 3}
    ingress_bandwidth: 1.57
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 0.3, position: 1}
      V2: {cpu: 1.0, storage: 0.7, position: 2}
      V3: {cpu: 2.0, storage: 0.6, traffic_ratio: 1.25}
      V4: {cpu: 0.5, storage: 0.3, traffic_ratio: 0.75}
      V5: {cpu: 1.0, storage: 0.6, position: 5}
    ingress_bandwidth: 2.5
    weight: 3
arrivals:
  count: 1100
  rate: 1
  mean_lifetime: 109.9
  scale: [0.5, 1, 1.5]
stream: 711
