version: 1
name: test-live-6-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [8, 24]
    storage: [48, 80]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 202606
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 3.0, storage: 6.7, position: 1}
      V2: {cpu: 3.0, storage: 13.2, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 17.0, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 14.8, position: 4}
      V5: {cpu: 3.0, storage: 11.1, position: 5}
    ingress_bandwidth: 15.8
    weight: 5
    value: 1
  slice-1-value-2:
    vnfs:
      V1: {cpu: 3.0, storage: 6.7, position: 1}
      V2: {cpu: 3.0, storage: 13.2, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 17.0, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 14.8, position: 4}
      V5: {cpu: 3.0, storage: 11.1, position: 5}
    ingress_bandwidth: 15.8
    weight: 3
    value: 2
  slice-1-value-5:
    vnfs:
      V1: {cpu: 3.0, storage: 6.7, position: 1}
      V2: {cpu: 3.0, storage: 13.2, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 17.0, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 14.8, position: 4}
      V5: {cpu: 3.0, storage: 11.1, position: 5}
    ingress_bandwidth: 15.8
    weight: 2
    value: 5
  slice-2-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 5.1, position: 1}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 2.1, traffic_ratio: 1.5}
    ingress_bandwidth: 13.83
    weight: 10
    value: 1
  slice-2-value-2:
    vnfs:
      V1: {cpu: 2.0, storage: 5.1, position: 1}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 2.1, traffic_ratio: 1.5}
    ingress_bandwidth: 13.83
    weight: 6
    value: 2
  slice-2-value-5:
    vnfs:
      V1: {cpu: 2.0, storage: 5.1, position: 1}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 2.1, traffic_ratio: 1.5}
    ingress_bandwidth: 13.83
    weight: 4
    value: 5
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 43.9
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 1225, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 1225, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 0.5, move: 0.02}
