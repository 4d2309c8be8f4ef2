version: 1
name: v2-test-live-5-norway
network:
  topology: sndlib/norway
  node:
    cpu: [4, 12]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 120317
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 3.0, traffic_ratio: 0.75}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 13.67
    weight: 18
    price: 0.000343
  slice-1-price-4:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 3.0, traffic_ratio: 0.75}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 13.67
    weight: 9
    price: 0.00137
  slice-1-price-8:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 3.0, traffic_ratio: 0.75}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 13.67
    weight: 3
    price: 0.00275
  slice-2-price-1:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.25}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 11.55
    weight: 6
    price: 0.000343
  slice-2-price-4:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.25}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 11.55
    weight: 3
    price: 0.00137
  slice-2-price-8:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.25}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 11.55
    weight: 1
    price: 0.00275
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 12.67
    weight: 18
    price: 0.000343
  slice-3-price-4:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 12.67
    weight: 9
    price: 0.00137
  slice-3-price-8:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 12.67
    weight: 3
    price: 0.00275
  slice-4-price-1:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 10.42
    weight: 12
    price: 0.000343
  slice-4-price-4:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 10.42
    weight: 6
    price: 0.00137
  slice-4-price-8:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 10.42
    weight: 2
    price: 0.00275
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 28.7
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 1617, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 1617, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 2, move: 0.02}
stream: 525
