version: 1
name: test-live-2-fat-tree-6
network:
  topology: fat-tree-6
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 144060
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 0.5, position: 1}
      V2: {cpu: 3.0, storage: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 2.6, traffic_ratio: 0.5}
    ingress_bandwidth: 6.02
    weight: 3
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 0.5, position: 1}
      V2: {cpu: 3.0, storage: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 2.6, traffic_ratio: 0.5}
    ingress_bandwidth: 6.02
    weight: 1
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 2.0, position: 1}
      V2: {cpu: 0.5, storage: 0.5, position: 2}
      V3: {cpu: 2.0, storage: 1.0, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 0.5, traffic_ratio: 0.75}
    ingress_bandwidth: 7.64
    weight: 9
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 2.0, storage: 2.0, position: 1}
      V2: {cpu: 0.5, storage: 0.5, position: 2}
      V3: {cpu: 2.0, storage: 1.0, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 0.5, traffic_ratio: 0.75}
    ingress_bandwidth: 7.64
    weight: 3
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 224.7
  scale: [1]
failures:
  nodes: {mean_time_to_failure: 4410, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 4410, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 1, move: 0.02}
