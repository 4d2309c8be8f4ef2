version: 1
name: validation-static-8-fat-tree-4
network:
  topology: fat-tree-4
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 693610
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 0.3, position: 1}
      V2: {cpu: 2.0, storage: 0.9, position: 2}
      V3: {cpu: 3.0, storage: 1.9, position: 3}
      V4: {cpu: 3.0, storage: 0.8, traffic_ratio: 1.25}
      V5: {cpu: 1.0, storage: 0.5, traffic_ratio: 0.75}
    ingress_bandwidth: 1.92
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 0.2, position: 1}
      V2: {cpu: 0.5, storage: 0.3, position: 2}
      V3: {cpu: 2.0, storage: 0.6, position: 3}
      V4: {cpu: 1.0, storage: 0.6, traffic_ratio: 1.5}
      V5: {cpu: 1.0, storage: 0.3, traffic_ratio: 1.25}
    ingress_bandwidth: 1.72
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 0.8, position: 1}
      V2: {cpu: 2.0, storage: 0.6, position: 2}
      V3: {cpu: 2.0, storage: 0.6, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 1.1, traffic_ratio: 1.25}
    ingress_bandwidth: 1.98
    weight: 3
  slice-4:
    vnfs:
      V1: {cpu: 3.0, storage: 1.6, position: 1}
      V2: {cpu: 1.0, storage: 0.2, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.2, traffic_ratio: 1.25}
    ingress_bandwidth: 1.99
    weight: 3
arrivals:
  count: 60
  scale: [0.5, 1, 1.5]
