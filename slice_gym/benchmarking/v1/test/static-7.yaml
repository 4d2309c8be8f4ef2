version: 1
name: test-static-7-fat-tree-6
network:
  topology: fat-tree-6
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 589424
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 1.2, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 0.7, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 0.5, position: 3}
      V4: {cpu: 0.5, storage: 0.2, position: 4}
    ingress_bandwidth: 8.01
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 0.4, position: 1}
      V2: {cpu: 2.0, storage: 2.4, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 2.2, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 2.4, position: 4}
    ingress_bandwidth: 7.0
    weight: 2
arrivals:
  count: 193
  scale: [0.5, 1, 1.5]
