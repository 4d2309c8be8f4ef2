version: 1
name: test-known-6-fat-tree-6
network:
  topology: fat-tree-6
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 56734
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 2.1, position: 1}
      V2: {cpu: 2.0, storage: 0.9, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 0.4, traffic_ratio: 1.5}
    ingress_bandwidth: 5.32
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 2.3, traffic_ratio: 1.5}
      V2: {cpu: 3.0, storage: 1.8, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 1.4, position: 3}
    ingress_bandwidth: 3.86
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 208.3
  scale: [0.5, 0.75, 1, 1.25, 1.5]
