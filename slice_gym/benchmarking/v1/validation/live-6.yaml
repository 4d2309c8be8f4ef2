version: 1
name: validation-live-6-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [4, 12]
    storage: 64
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 97253
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.9, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 7.1, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 26.9, position: 3}
      V4: {cpu: 3.0, storage: 15.5, position: 4}
      V5: {cpu: 2.0, storage: 5.1, position: 5}
    ingress_bandwidth: 6.41
    weight: 6
    value: 1
  slice-1-value-4:
    vnfs:
      V1: {cpu: 2.0, storage: 4.9, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 7.1, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 26.9, position: 3}
      V4: {cpu: 3.0, storage: 15.5, position: 4}
      V5: {cpu: 2.0, storage: 5.1, position: 5}
    ingress_bandwidth: 6.41
    weight: 3
    value: 4
  slice-1-value-8:
    vnfs:
      V1: {cpu: 2.0, storage: 4.9, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 7.1, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 26.9, position: 3}
      V4: {cpu: 3.0, storage: 15.5, position: 4}
      V5: {cpu: 2.0, storage: 5.1, position: 5}
    ingress_bandwidth: 6.41
    weight: 1
    value: 8
  slice-2-value-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.4, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 10.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 7.0, position: 3}
      V4: {cpu: 0.5, storage: 3.4, position: 4}
      V5: {cpu: 2.0, storage: 15.4, position: 5}
    ingress_bandwidth: 4.82
    weight: 18
    value: 1
  slice-2-value-4:
    vnfs:
      V1: {cpu: 0.5, storage: 1.4, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 10.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 7.0, position: 3}
      V4: {cpu: 0.5, storage: 3.4, position: 4}
      V5: {cpu: 2.0, storage: 15.4, position: 5}
    ingress_bandwidth: 4.82
    weight: 9
    value: 4
  slice-2-value-8:
    vnfs:
      V1: {cpu: 0.5, storage: 1.4, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 10.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 7.0, position: 3}
      V4: {cpu: 0.5, storage: 3.4, position: 4}
      V5: {cpu: 2.0, storage: 15.4, position: 5}
    ingress_bandwidth: 4.82
    weight: 3
    value: 8
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 84.4
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 2411, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 2411, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 1, move: 0.02}
