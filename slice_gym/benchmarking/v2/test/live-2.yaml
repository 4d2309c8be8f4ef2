version: 1
name: v2-test-live-2-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [6, 10]
  link: {bandwidth: 20}
  duplex: full
  override: true
  seed: 87530
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 0.5, position: 4}
    ingress_bandwidth: 4.59
    weight: 18
    price: 0.000257
  slice-1-price-4:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 0.5, position: 4}
    ingress_bandwidth: 4.59
    weight: 9
    price: 0.00103
  slice-1-price-8:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 0.5, position: 4}
    ingress_bandwidth: 4.59
    weight: 3
    price: 0.00206
  slice-2-price-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 0.5, traffic_ratio: 0.5}
    ingress_bandwidth: 4.29
    weight: 18
    price: 0.000257
  slice-2-price-4:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 0.5, traffic_ratio: 0.5}
    ingress_bandwidth: 4.29
    weight: 9
    price: 0.00103
  slice-2-price-8:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 0.5, traffic_ratio: 0.5}
    ingress_bandwidth: 4.29
    weight: 3
    price: 0.00206
  slice-3-price-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, traffic_ratio: 0.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 3.66
    weight: 6
    price: 0.000257
  slice-3-price-4:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, traffic_ratio: 0.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 3.66
    weight: 3
    price: 0.00103
  slice-3-price-8:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, traffic_ratio: 0.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 3.66
    weight: 1
    price: 0.00206
arrivals:
  count: 950
  rate: 1
  mean_lifetime: 90.3
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 4379, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 4379, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 2, move: 0.02}
stream: 225
