version: 1
name: test-live-1-uninett2010
network:
  topology: topozoo/Uninett2010
  node: {cpu: 8, storage: 64}
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 264306
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 15.3, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 29.0, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 10.3, position: 3}
      V4: {cpu: 2.0, storage: 20.4, position: 4}
      V5: {cpu: 3.0, storage: 29.5, position: 5}
    ingress_bandwidth: 6.43
    weight: 6
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 2.0, storage: 15.3, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 29.0, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 10.3, position: 3}
      V4: {cpu: 2.0, storage: 20.4, position: 4}
      V5: {cpu: 3.0, storage: 29.5, position: 5}
    ingress_bandwidth: 6.43
    weight: 2
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 11.0, position: 1}
      V2: {cpu: 3.0, storage: 35.6, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 29.1, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 19.5, position: 4}
      V5: {cpu: 2.0, storage: 11.8, position: 5}
    ingress_bandwidth: 6.41
    weight: 3
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 11.0, position: 1}
      V2: {cpu: 3.0, storage: 35.6, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 29.1, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 19.5, position: 4}
      V5: {cpu: 2.0, storage: 11.8, position: 5}
    ingress_bandwidth: 6.41
    weight: 1
    value: 3
  slice-3-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 12.0, position: 1}
      V2: {cpu: 2.0, storage: 12.9, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 3.2, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 15.8, position: 4}
    ingress_bandwidth: 9.44
    weight: 9
    value: 1
  slice-3-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 12.0, position: 1}
      V2: {cpu: 2.0, storage: 12.9, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 3.2, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 15.8, position: 4}
    ingress_bandwidth: 9.44
    weight: 3
    value: 3
  slice-4-value-1:
    vnfs:
      V1: {cpu: 0.5, storage: 4.1, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 7.4, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 8.3, position: 3}
      V4: {cpu: 2.0, storage: 8.7, position: 4}
      V5: {cpu: 0.5, storage: 4.5, position: 5}
    ingress_bandwidth: 6.97
    weight: 6
    value: 1
  slice-4-value-3:
    vnfs:
      V1: {cpu: 0.5, storage: 4.1, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 7.4, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 8.3, position: 3}
      V4: {cpu: 2.0, storage: 8.7, position: 4}
      V5: {cpu: 0.5, storage: 4.5, position: 5}
    ingress_bandwidth: 6.97
    weight: 2
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 125.4
  scale: [1]
failures:
  nodes: {mean_time_to_failure: 3449, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 3449, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 2, move: 0.05}
