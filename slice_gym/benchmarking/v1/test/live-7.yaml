version: 1
name: test-live-7-norway
network:
  topology: sndlib/norway
  node:
    cpu: [6, 18]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 127965
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, traffic_ratio: 1.25}
    ingress_bandwidth: 8.49
    weight: 6
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, traffic_ratio: 1.25}
    ingress_bandwidth: 8.49
    weight: 2
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 6.54
    weight: 3
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 6.54
    weight: 1
    value: 3
  slice-3-value-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 8.62
    weight: 9
    value: 1
  slice-3-value-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 8.62
    weight: 3
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 67.3
  scale: [1]
failures:
  nodes: {mean_time_to_failure: 1446, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 1446, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 2, move: 0.02}
