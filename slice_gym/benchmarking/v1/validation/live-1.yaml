version: 1
name: validation-live-1-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [6, 18]
    storage: 64
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 698100
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 8.9, position: 1}
      V2: {cpu: 3.0, storage: 4.6, position: 2}
      V3: {cpu: 1.0, storage: 1.6, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 11.1, traffic_ratio: 1.25}
    ingress_bandwidth: 10.71
    weight: 5
    value: 1
  slice-1-value-2:
    vnfs:
      V1: {cpu: 2.0, storage: 8.9, position: 1}
      V2: {cpu: 3.0, storage: 4.6, position: 2}
      V3: {cpu: 1.0, storage: 1.6, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 11.1, traffic_ratio: 1.25}
    ingress_bandwidth: 10.71
    weight: 3
    value: 2
  slice-1-value-5:
    vnfs:
      V1: {cpu: 2.0, storage: 8.9, position: 1}
      V2: {cpu: 3.0, storage: 4.6, position: 2}
      V3: {cpu: 1.0, storage: 1.6, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 11.1, traffic_ratio: 1.25}
    ingress_bandwidth: 10.71
    weight: 2
    value: 5
  slice-2-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 4.5, position: 2}
      V3: {cpu: 1.0, storage: 1.4, position: 3}
      V4: {cpu: 3.0, storage: 8.1, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 9.5, traffic_ratio: 0.75}
    ingress_bandwidth: 10.11
    weight: 15
    value: 1
  slice-2-value-2:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 4.5, position: 2}
      V3: {cpu: 1.0, storage: 1.4, position: 3}
      V4: {cpu: 3.0, storage: 8.1, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 9.5, traffic_ratio: 0.75}
    ingress_bandwidth: 10.11
    weight: 9
    value: 2
  slice-2-value-5:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 4.5, position: 2}
      V3: {cpu: 1.0, storage: 1.4, position: 3}
      V4: {cpu: 3.0, storage: 8.1, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 9.5, traffic_ratio: 0.75}
    ingress_bandwidth: 10.11
    weight: 6
    value: 5
  slice-3-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 6.0, position: 1}
      V2: {cpu: 1.0, storage: 4.4, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 9.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 5.2, position: 4}
      V5: {cpu: 3.0, storage: 9.7, position: 5}
    ingress_bandwidth: 9.24
    weight: 5
    value: 1
  slice-3-value-2:
    vnfs:
      V1: {cpu: 2.0, storage: 6.0, position: 1}
      V2: {cpu: 1.0, storage: 4.4, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 9.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 5.2, position: 4}
      V5: {cpu: 3.0, storage: 9.7, position: 5}
    ingress_bandwidth: 9.24
    weight: 3
    value: 2
  slice-3-value-5:
    vnfs:
      V1: {cpu: 2.0, storage: 6.0, position: 1}
      V2: {cpu: 1.0, storage: 4.4, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 9.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 5.2, position: 4}
      V5: {cpu: 3.0, storage: 9.7, position: 5}
    ingress_bandwidth: 9.24
    weight: 2
    value: 5
  slice-4-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.7, position: 1}
      V2: {cpu: 2.0, storage: 5.6, position: 2}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 2.0, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 9.5, traffic_ratio: 0.75}
    ingress_bandwidth: 13.31
    weight: 10
    value: 1
  slice-4-value-2:
    vnfs:
      V1: {cpu: 1.0, storage: 2.7, position: 1}
      V2: {cpu: 2.0, storage: 5.6, position: 2}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 2.0, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 9.5, traffic_ratio: 0.75}
    ingress_bandwidth: 13.31
    weight: 6
    value: 2
  slice-4-value-5:
    vnfs:
      V1: {cpu: 1.0, storage: 2.7, position: 1}
      V2: {cpu: 2.0, storage: 5.6, position: 2}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 2.0, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 9.5, traffic_ratio: 0.75}
    ingress_bandwidth: 13.31
    weight: 4
    value: 5
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 87.3
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 2182, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 2182, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 0.5, move: 0.05}
