version: 1
name: validation-live-4-polska
network:
  topology: sndlib/polska
  node:
    cpu: [6, 10]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 975873
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 0.5}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 6.12
    weight: 3
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 0.5}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 6.12
    weight: 1
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 5.31
    weight: 9
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 5.31
    weight: 3
    value: 3
  slice-3-value-1:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 7.0
    weight: 3
    value: 1
  slice-3-value-3:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 7.0
    weight: 1
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 22.6
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 511, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 511, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 0.5, move: 0.02}
