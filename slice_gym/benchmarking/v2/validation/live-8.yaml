version: 1
name: v2-validation-live-8-polska
network:
  topology: sndlib/polska
  node: {cpu: 12}
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 279955
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 3.15
    weight: 15
    price: 0.00101
  slice-1-price-2:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 3.15
    weight: 9
    price: 0.00202
  slice-1-price-5:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 3.15
    weight: 6
    price: 0.00504
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, position: 3}
    ingress_bandwidth: 2.97
    weight: 5
    price: 0.00101
  slice-2-price-2:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, position: 3}
    ingress_bandwidth: 2.97
    weight: 3
    price: 0.00202
  slice-2-price-5:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, position: 3}
    ingress_bandwidth: 2.97
    weight: 2
    price: 0.00504
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 2.0, traffic_ratio: 0.75}
    ingress_bandwidth: 3.79
    weight: 5
    price: 0.00101
  slice-3-price-2:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 2.0, traffic_ratio: 0.75}
    ingress_bandwidth: 3.79
    weight: 3
    price: 0.00202
  slice-3-price-5:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 2.0, traffic_ratio: 0.75}
    ingress_bandwidth: 3.79
    weight: 2
    price: 0.00504
  slice-4-price-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 0.5, traffic_ratio: 1.25}
      V4: {cpu: 0.5, position: 4}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 2.11
    weight: 10
    price: 0.00101
  slice-4-price-2:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 0.5, traffic_ratio: 1.25}
      V4: {cpu: 0.5, position: 4}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 2.11
    weight: 6
    price: 0.00202
  slice-4-price-5:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 0.5, traffic_ratio: 1.25}
      V4: {cpu: 0.5, position: 4}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 2.11
    weight: 4
    price: 0.00504
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 36.5
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 1421, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 1421, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 2, move: 0.02}
stream: 815
