version: 1
name: test-live-4-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [6, 18]
    storage: 64
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 510232
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 3.0, storage: 17.0, position: 1}
      V2: {cpu: 3.0, storage: 7.8, position: 2}
      V3: {cpu: 3.0, storage: 6.3, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 11.1, traffic_ratio: 1.5}
    ingress_bandwidth: 2.61
    weight: 18
    value: 1
  slice-1-value-4:
    vnfs:
      V1: {cpu: 3.0, storage: 17.0, position: 1}
      V2: {cpu: 3.0, storage: 7.8, position: 2}
      V3: {cpu: 3.0, storage: 6.3, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 11.1, traffic_ratio: 1.5}
    ingress_bandwidth: 2.61
    weight: 9
    value: 4
  slice-1-value-8:
    vnfs:
      V1: {cpu: 3.0, storage: 17.0, position: 1}
      V2: {cpu: 3.0, storage: 7.8, position: 2}
      V3: {cpu: 3.0, storage: 6.3, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 11.1, traffic_ratio: 1.5}
    ingress_bandwidth: 2.61
    weight: 3
    value: 8
  slice-2-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 4.5, position: 1}
      V2: {cpu: 3.0, storage: 18.8, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 9.6, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 10.5, position: 4}
    ingress_bandwidth: 3.25
    weight: 6
    value: 1
  slice-2-value-4:
    vnfs:
      V1: {cpu: 1.0, storage: 4.5, position: 1}
      V2: {cpu: 3.0, storage: 18.8, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 9.6, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 10.5, position: 4}
    ingress_bandwidth: 3.25
    weight: 3
    value: 4
  slice-2-value-8:
    vnfs:
      V1: {cpu: 1.0, storage: 4.5, position: 1}
      V2: {cpu: 3.0, storage: 18.8, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 9.6, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 10.5, position: 4}
    ingress_bandwidth: 3.25
    weight: 1
    value: 8
  slice-3-value-1:
    vnfs:
      V1: {cpu: 3.0, storage: 14.3, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 6.2, position: 3}
      V4: {cpu: 2.0, storage: 8.7, position: 4}
    ingress_bandwidth: 4.16
    weight: 18
    value: 1
  slice-3-value-4:
    vnfs:
      V1: {cpu: 3.0, storage: 14.3, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 6.2, position: 3}
      V4: {cpu: 2.0, storage: 8.7, position: 4}
    ingress_bandwidth: 4.16
    weight: 9
    value: 4
  slice-3-value-8:
    vnfs:
      V1: {cpu: 3.0, storage: 14.3, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 6.2, position: 3}
      V4: {cpu: 2.0, storage: 8.7, position: 4}
    ingress_bandwidth: 4.16
    weight: 3
    value: 8
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 46.3
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 1223, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 1223, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 1, move: 0.02}
