version: 1
name: validation-live-5-india35
network:
  topology: sndlib/india35
  node: {cpu: 16, storage: 64}
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 601778
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, position: 1}
      V2: {cpu: 2.0, storage: 8.7, position: 2}
      V3: {cpu: 3.0, storage: 5.7, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 9.2, traffic_ratio: 0.75}
    ingress_bandwidth: 4.18
    weight: 9
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, position: 1}
      V2: {cpu: 2.0, storage: 8.7, position: 2}
      V3: {cpu: 3.0, storage: 5.7, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 9.2, traffic_ratio: 0.75}
    ingress_bandwidth: 4.18
    weight: 3
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 8.5, position: 1}
      V2: {cpu: 3.0, storage: 11.3, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 8.0, traffic_ratio: 1.5}
    ingress_bandwidth: 3.38
    weight: 3
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 2.0, storage: 8.5, position: 1}
      V2: {cpu: 3.0, storage: 11.3, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 8.0, traffic_ratio: 1.5}
    ingress_bandwidth: 3.38
    weight: 1
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 107.7
  scale: [1]
failures:
  nodes: {mean_time_to_failure: 3159, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 3159, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 2, move: 0.05}
