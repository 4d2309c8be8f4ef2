version: 1
name: v2-validation-static-8-fat-tree-4
network:
  topology: fat-tree-4
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 618948
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 0.2, position: 1}
      V2: {cpu: 1.0, storage: 0.3, position: 2}
      V3: {cpu: 2.0, storage: 1.2, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 0.3, traffic_ratio: 0.5}
      V5: {cpu: 2.0, storage: 1.3, position: 5}
    ingress_bandwidth: 0.83
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 0.5, position: 1}
      V2: {cpu: 0.5, storage: 0.3, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 0.9, traffic_ratio: 0.75}
    ingress_bandwidth: 0.97
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 0.4, position: 1}
      V2: {cpu: 1.0, storage: 0.6, position: 2}
      V3: {cpu: 1.0, storage: 0.6, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 0.7, traffic_ratio: 1.25}
    ingress_bandwidth: 1.14
    weight: 2
arrivals:
  count: 91
  scale: [0.75, 1, 1.25]
stream: 810
