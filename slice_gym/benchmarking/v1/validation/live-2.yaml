version: 1
name: validation-live-2-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [4, 12]
    storage: [32, 96]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 335569
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 11.0, position: 1}
      V2: {cpu: 2.0, storage: 6.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 7.5, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 10.3, position: 4}
      V5: {cpu: 3.0, storage: 7.2, position: 5}
    ingress_bandwidth: 5.86
    weight: 18
    value: 1
  slice-1-value-4:
    vnfs:
      V1: {cpu: 1.0, storage: 11.0, position: 1}
      V2: {cpu: 2.0, storage: 6.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 7.5, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 10.3, position: 4}
      V5: {cpu: 3.0, storage: 7.2, position: 5}
    ingress_bandwidth: 5.86
    weight: 9
    value: 4
  slice-1-value-8:
    vnfs:
      V1: {cpu: 1.0, storage: 11.0, position: 1}
      V2: {cpu: 2.0, storage: 6.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 7.5, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 10.3, position: 4}
      V5: {cpu: 3.0, storage: 7.2, position: 5}
    ingress_bandwidth: 5.86
    weight: 3
    value: 8
  slice-2-value-1:
    vnfs:
      V1: {cpu: 3.0, storage: 21.1, position: 1}
      V2: {cpu: 3.0, storage: 26.9, position: 2}
      V3: {cpu: 1.0, storage: 9.7, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 2.7, traffic_ratio: 0.75}
    ingress_bandwidth: 5.44
    weight: 6
    value: 1
  slice-2-value-4:
    vnfs:
      V1: {cpu: 3.0, storage: 21.1, position: 1}
      V2: {cpu: 3.0, storage: 26.9, position: 2}
      V3: {cpu: 1.0, storage: 9.7, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 2.7, traffic_ratio: 0.75}
    ingress_bandwidth: 5.44
    weight: 3
    value: 4
  slice-2-value-8:
    vnfs:
      V1: {cpu: 3.0, storage: 21.1, position: 1}
      V2: {cpu: 3.0, storage: 26.9, position: 2}
      V3: {cpu: 1.0, storage: 9.7, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 2.7, traffic_ratio: 0.75}
    ingress_bandwidth: 5.44
    weight: 1
    value: 8
  slice-3-value-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 5.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 11.5, position: 3}
    ingress_bandwidth: 3.72
    weight: 12
    value: 1
  slice-3-value-4:
    vnfs:
      V1: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 5.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 11.5, position: 3}
    ingress_bandwidth: 3.72
    weight: 6
    value: 4
  slice-3-value-8:
    vnfs:
      V1: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 5.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 11.5, position: 3}
    ingress_bandwidth: 3.72
    weight: 2
    value: 8
  slice-4-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 16.4, position: 1}
      V2: {cpu: 2.0, storage: 8.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 11.7, traffic_ratio: 0.5}
    ingress_bandwidth: 5.12
    weight: 12
    value: 1
  slice-4-value-4:
    vnfs:
      V1: {cpu: 2.0, storage: 16.4, position: 1}
      V2: {cpu: 2.0, storage: 8.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 11.7, traffic_ratio: 0.5}
    ingress_bandwidth: 5.12
    weight: 6
    value: 4
  slice-4-value-8:
    vnfs:
      V1: {cpu: 2.0, storage: 16.4, position: 1}
      V2: {cpu: 2.0, storage: 8.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 11.7, traffic_ratio: 0.5}
    ingress_bandwidth: 5.12
    weight: 2
    value: 8
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 80.4
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 2022, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 2022, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 1, move: 0.02}
