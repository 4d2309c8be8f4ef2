version: 1
name: validation-live-3-fat-tree-4
network:
  topology: fat-tree-4
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 386163
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 1.3, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.3, position: 3}
    ingress_bandwidth: 3.63
    weight: 5
    value: 1
  slice-1-value-2:
    vnfs:
      V1: {cpu: 2.0, storage: 1.3, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.3, position: 3}
    ingress_bandwidth: 3.63
    weight: 3
    value: 2
  slice-1-value-5:
    vnfs:
      V1: {cpu: 2.0, storage: 1.3, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.3, position: 3}
    ingress_bandwidth: 3.63
    weight: 2
    value: 5
  slice-2-value-1:
    vnfs:
      V1: {cpu: 0.5, storage: 0.3, position: 1}
      V2: {cpu: 1.0, storage: 0.6, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 0.4, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 1.4, position: 4}
      V5: {cpu: 2.0, storage: 0.7, position: 5}
    ingress_bandwidth: 2.41
    weight: 15
    value: 1
  slice-2-value-2:
    vnfs:
      V1: {cpu: 0.5, storage: 0.3, position: 1}
      V2: {cpu: 1.0, storage: 0.6, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 0.4, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 1.4, position: 4}
      V5: {cpu: 2.0, storage: 0.7, position: 5}
    ingress_bandwidth: 2.41
    weight: 9
    value: 2
  slice-2-value-5:
    vnfs:
      V1: {cpu: 0.5, storage: 0.3, position: 1}
      V2: {cpu: 1.0, storage: 0.6, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 0.4, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 1.4, position: 4}
      V5: {cpu: 2.0, storage: 0.7, position: 5}
    ingress_bandwidth: 2.41
    weight: 6
    value: 5
  slice-3-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 0.8, position: 1}
      V2: {cpu: 1.0, storage: 0.2, position: 2}
      V3: {cpu: 1.0, storage: 0.8, position: 3}
      V4: {cpu: 0.5, storage: 0.3, traffic_ratio: 0.75}
      V5: {cpu: 2.0, storage: 1.4, traffic_ratio: 1.25}
    ingress_bandwidth: 3.12
    weight: 15
    value: 1
  slice-3-value-2:
    vnfs:
      V1: {cpu: 1.0, storage: 0.8, position: 1}
      V2: {cpu: 1.0, storage: 0.2, position: 2}
      V3: {cpu: 1.0, storage: 0.8, position: 3}
      V4: {cpu: 0.5, storage: 0.3, traffic_ratio: 0.75}
      V5: {cpu: 2.0, storage: 1.4, traffic_ratio: 1.25}
    ingress_bandwidth: 3.12
    weight: 9
    value: 2
  slice-3-value-5:
    vnfs:
      V1: {cpu: 1.0, storage: 0.8, position: 1}
      V2: {cpu: 1.0, storage: 0.2, position: 2}
      V3: {cpu: 1.0, storage: 0.8, position: 3}
      V4: {cpu: 0.5, storage: 0.3, traffic_ratio: 0.75}
      V5: {cpu: 2.0, storage: 1.4, traffic_ratio: 1.25}
    ingress_bandwidth: 3.12
    weight: 6
    value: 5
  slice-4-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 0.4, position: 1}
      V2: {cpu: 2.0, storage: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 2.6, traffic_ratio: 0.5}
    ingress_bandwidth: 2.32
    weight: 5
    value: 1
  slice-4-value-2:
    vnfs:
      V1: {cpu: 2.0, storage: 0.4, position: 1}
      V2: {cpu: 2.0, storage: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 2.6, traffic_ratio: 0.5}
    ingress_bandwidth: 2.32
    weight: 3
    value: 2
  slice-4-value-5:
    vnfs:
      V1: {cpu: 2.0, storage: 0.4, position: 1}
      V2: {cpu: 2.0, storage: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 2.6, traffic_ratio: 0.5}
    ingress_bandwidth: 2.32
    weight: 2
    value: 5
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 78.6
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 3053, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 3053, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 2, move: 0.02}
