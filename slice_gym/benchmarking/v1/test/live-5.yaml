version: 1
name: test-live-5-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [6, 18]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 923023
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.5}
      V2: {cpu: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 3.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 7.2
    weight: 9
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.5}
      V2: {cpu: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 3.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 7.2
    weight: 3
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 3.0, traffic_ratio: 0.75}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 6.9
    weight: 9
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 3.0, traffic_ratio: 0.75}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 6.9
    weight: 3
    value: 3
  slice-3-value-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 3.0, traffic_ratio: 1.5}
      V4: {cpu: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 4.52
    weight: 3
    value: 1
  slice-3-value-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 3.0, traffic_ratio: 1.5}
      V4: {cpu: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 4.52
    weight: 1
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 88.5
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 3279, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 3279, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 1, move: 0.02}
