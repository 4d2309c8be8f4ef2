version: 1
name: validation-live-7-internode
network:
  topology: topozoo/Internode
  node:
    cpu: [6, 18]
    storage: [32, 96]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 944715
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 4.2, position: 1}
      V2: {cpu: 0.5, storage: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 11.1, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 3.5, position: 4}
      V5: {cpu: 1.0, storage: 4.6, position: 5}
    ingress_bandwidth: 2.69
    weight: 18
    value: 1
  slice-1-value-4:
    vnfs:
      V1: {cpu: 1.0, storage: 4.2, position: 1}
      V2: {cpu: 0.5, storage: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 11.1, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 3.5, position: 4}
      V5: {cpu: 1.0, storage: 4.6, position: 5}
    ingress_bandwidth: 2.69
    weight: 9
    value: 4
  slice-1-value-8:
    vnfs:
      V1: {cpu: 1.0, storage: 4.2, position: 1}
      V2: {cpu: 0.5, storage: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 11.1, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 3.5, position: 4}
      V5: {cpu: 1.0, storage: 4.6, position: 5}
    ingress_bandwidth: 2.69
    weight: 3
    value: 8
  slice-2-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.1, position: 1}
      V2: {cpu: 1.0, storage: 6.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 5.3, position: 4}
      V5: {cpu: 3.0, storage: 14.1, position: 5}
    ingress_bandwidth: 3.55
    weight: 18
    value: 1
  slice-2-value-4:
    vnfs:
      V1: {cpu: 1.0, storage: 3.1, position: 1}
      V2: {cpu: 1.0, storage: 6.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 5.3, position: 4}
      V5: {cpu: 3.0, storage: 14.1, position: 5}
    ingress_bandwidth: 3.55
    weight: 9
    value: 4
  slice-2-value-8:
    vnfs:
      V1: {cpu: 1.0, storage: 3.1, position: 1}
      V2: {cpu: 1.0, storage: 6.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 5.3, position: 4}
      V5: {cpu: 3.0, storage: 14.1, position: 5}
    ingress_bandwidth: 3.55
    weight: 3
    value: 8
  slice-3-value-1:
    vnfs:
      V1: {cpu: 3.0, storage: 13.8, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 5.7, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 14.7, position: 3}
    ingress_bandwidth: 4.18
    weight: 6
    value: 1
  slice-3-value-4:
    vnfs:
      V1: {cpu: 3.0, storage: 13.8, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 5.7, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 14.7, position: 3}
    ingress_bandwidth: 4.18
    weight: 3
    value: 4
  slice-3-value-8:
    vnfs:
      V1: {cpu: 3.0, storage: 13.8, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 5.7, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 14.7, position: 3}
    ingress_bandwidth: 4.18
    weight: 1
    value: 8
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 62.0
  scale: [1]
failures:
  nodes: {mean_time_to_failure: 1010, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 1010, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 2, move: 0.02}
