version: 1
name: v2-test-live-4-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: 16
    storage: [48, 80]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 946144
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.6, position: 1}
      V2: {cpu: 0.5, storage: 1.7, position: 2}
      V3: {cpu: 1.0, storage: 3.2, position: 3}
      V4: {cpu: 2.0, storage: 2.5, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 5.2, traffic_ratio: 0.5}
    ingress_bandwidth: 8.2
    weight: 3
    price: 0.000402
  slice-1-price-3:
    vnfs:
      V1: {cpu: 1.0, storage: 2.6, position: 1}
      V2: {cpu: 0.5, storage: 1.7, position: 2}
      V3: {cpu: 1.0, storage: 3.2, position: 3}
      V4: {cpu: 2.0, storage: 2.5, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 5.2, traffic_ratio: 0.5}
    ingress_bandwidth: 8.2
    weight: 1
    price: 0.00121
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.0, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 7.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.1, position: 3}
    ingress_bandwidth: 7.92
    weight: 3
    price: 0.000402
  slice-2-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 4.0, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 7.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.1, position: 3}
    ingress_bandwidth: 7.92
    weight: 1
    price: 0.00121
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 6.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 3.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 5.8, position: 3}
    ingress_bandwidth: 5.25
    weight: 9
    price: 0.000402
  slice-3-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 6.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 3.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 5.8, position: 3}
    ingress_bandwidth: 5.25
    weight: 3
    price: 0.00121
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 45.9
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 857, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 857, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 1, move: 0.02}
stream: 425
