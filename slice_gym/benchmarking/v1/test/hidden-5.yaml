version: 1
name: test-hidden-5-fat-tree-6
network:
  topology: fat-tree-6
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 590170
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 0.7, position: 1}
      V2: {cpu: 1.0, storage: 0.8, position: 2}
      V3: {cpu: 2.0, storage: 2.5, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 2.7, traffic_ratio: 1.5}
    ingress_bandwidth: 5.01
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 4.2, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 1.3, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 4.2, position: 3}
      V4: {cpu: 3.0, storage: 2.9, position: 4}
    ingress_bandwidth: 6.41
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 1.4, position: 1}
      V2: {cpu: 1.0, storage: 0.6, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.7, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 1.2, position: 4}
    ingress_bandwidth: 6.2
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 150.1
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
