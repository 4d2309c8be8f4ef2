version: 1
name: v2-test-live-6-geant
network:
  topology: sndlib/geant
  node:
    cpu: [9, 15]
  link:
    bandwidth: [30, 50]
  duplex: shared
  override: true
  seed: 76071
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 3.0
    weight: 3
    price: 0.000819
  slice-1-price-3:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 3.0
    weight: 1
    price: 0.00246
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.5}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 2.87
    weight: 6
    price: 0.000819
  slice-2-price-3:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.5}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 2.87
    weight: 2
    price: 0.00246
  slice-3-price-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 3.0, traffic_ratio: 0.75}
      V5: {cpu: 2.0, traffic_ratio: 0.5}
    ingress_bandwidth: 3.08
    weight: 9
    price: 0.000819
  slice-3-price-3:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 3.0, traffic_ratio: 0.75}
      V5: {cpu: 2.0, traffic_ratio: 0.5}
    ingress_bandwidth: 3.08
    weight: 3
    price: 0.00246
arrivals:
  count: 550
  rate: 1
  mean_lifetime: 50.6
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 1234, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 1234, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 1, move: 0.02}
stream: 625
