version: 1
name: v2-validation-live-4-polska
network:
  topology: sndlib/polska
  node:
    cpu: [12, 20]
    storage: [32, 96]
  link: {bandwidth: 20}
  duplex: full
  override: true
  seed: 829137
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 1.9, position: 1}
      V2: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.6, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 4.4, position: 4}
      V5: {cpu: 1.0, storage: 3.2, position: 5}
    ingress_bandwidth: 2.56
    weight: 12
    price: 0.000345
  slice-1-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 1.9, position: 1}
      V2: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.6, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 4.4, position: 4}
      V5: {cpu: 1.0, storage: 3.2, position: 5}
    ingress_bandwidth: 2.56
    weight: 6
    price: 0.00138
  slice-1-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 1.9, position: 1}
      V2: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.6, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 4.4, position: 4}
      V5: {cpu: 1.0, storage: 3.2, position: 5}
    ingress_bandwidth: 2.56
    weight: 2
    price: 0.00276
  slice-2-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 0.7, position: 1}
      V2: {cpu: 0.5, storage: 1.3, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.3, traffic_ratio: 1.25}
    ingress_bandwidth: 2.36
    weight: 12
    price: 0.000345
  slice-2-price-4:
    vnfs:
      V1: {cpu: 0.5, storage: 0.7, position: 1}
      V2: {cpu: 0.5, storage: 1.3, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.3, traffic_ratio: 1.25}
    ingress_bandwidth: 2.36
    weight: 6
    price: 0.00138
  slice-2-price-8:
    vnfs:
      V1: {cpu: 0.5, storage: 0.7, position: 1}
      V2: {cpu: 0.5, storage: 1.3, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.3, traffic_ratio: 1.25}
    ingress_bandwidth: 2.36
    weight: 2
    price: 0.00276
  slice-3-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 7.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 4.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 5.9, position: 3}
      V4: {cpu: 2.0, storage: 2.6, position: 4}
      V5: {cpu: 0.5, storage: 1.2, position: 5}
    ingress_bandwidth: 2.92
    weight: 18
    price: 0.000345
  slice-3-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 7.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 4.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 5.9, position: 3}
      V4: {cpu: 2.0, storage: 2.6, position: 4}
      V5: {cpu: 0.5, storage: 1.2, position: 5}
    ingress_bandwidth: 2.92
    weight: 9
    price: 0.00138
  slice-3-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 7.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 4.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 5.9, position: 3}
      V4: {cpu: 2.0, storage: 2.6, position: 4}
      V5: {cpu: 0.5, storage: 1.2, position: 5}
    ingress_bandwidth: 2.92
    weight: 3
    price: 0.00276
  slice-4-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 5.0, position: 1}
      V2: {cpu: 1.0, storage: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.5, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 2.6, position: 4}
    ingress_bandwidth: 2.77
    weight: 18
    price: 0.000345
  slice-4-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 5.0, position: 1}
      V2: {cpu: 1.0, storage: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.5, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 2.6, position: 4}
    ingress_bandwidth: 2.77
    weight: 9
    price: 0.00138
  slice-4-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 5.0, position: 1}
      V2: {cpu: 1.0, storage: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.5, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 2.6, position: 4}
    ingress_bandwidth: 2.77
    weight: 3
    price: 0.00276
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 44.9
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 1495, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 1495, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 1, move: 0.02}
stream: 415
