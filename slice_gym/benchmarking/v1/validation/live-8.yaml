version: 1
name: validation-live-8-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [8, 24]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 73289
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, traffic_ratio: 1.5}
    ingress_bandwidth: 1.99
    weight: 10
    value: 1
  slice-1-value-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, traffic_ratio: 1.5}
    ingress_bandwidth: 1.99
    weight: 6
    value: 2
  slice-1-value-5:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, traffic_ratio: 1.5}
    ingress_bandwidth: 1.99
    weight: 4
    value: 5
  slice-2-value-1:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, position: 3}
    ingress_bandwidth: 2.28
    weight: 15
    value: 1
  slice-2-value-2:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, position: 3}
    ingress_bandwidth: 2.28
    weight: 9
    value: 2
  slice-2-value-5:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, position: 3}
    ingress_bandwidth: 2.28
    weight: 6
    value: 5
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 123.2
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 2403, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 2403, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 1, move: 0.05}
