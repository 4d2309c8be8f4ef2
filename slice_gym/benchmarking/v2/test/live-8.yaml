version: 1
name: v2-test-live-8-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [6, 10]
    storage: [32, 96]
  link: {bandwidth: 40}
  duplex: full
  override: true
  seed: 231525
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 9.2, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 9.3, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 8.6, position: 3}
      V4: {cpu: 3.0, storage: 12.3, position: 4}
    ingress_bandwidth: 11.55
    weight: 18
    price: 5.91e-05
  slice-1-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 9.2, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 9.3, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 8.6, position: 3}
      V4: {cpu: 3.0, storage: 12.3, position: 4}
    ingress_bandwidth: 11.55
    weight: 9
    price: 0.000237
  slice-1-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 9.2, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 9.3, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 8.6, position: 3}
      V4: {cpu: 3.0, storage: 12.3, position: 4}
    ingress_bandwidth: 11.55
    weight: 3
    price: 0.000473
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 19.9, position: 1}
      V2: {cpu: 1.0, storage: 11.7, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 9.4, traffic_ratio: 1.25}
    ingress_bandwidth: 8.97
    weight: 6
    price: 5.91e-05
  slice-2-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 19.9, position: 1}
      V2: {cpu: 1.0, storage: 11.7, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 9.4, traffic_ratio: 1.25}
    ingress_bandwidth: 8.97
    weight: 3
    price: 0.000237
  slice-2-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 19.9, position: 1}
      V2: {cpu: 1.0, storage: 11.7, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 9.4, traffic_ratio: 1.25}
    ingress_bandwidth: 8.97
    weight: 1
    price: 0.000473
  slice-3-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 6.8, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 12.3, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 7.6, position: 3}
      V4: {cpu: 0.5, storage: 1.2, position: 4}
    ingress_bandwidth: 8.89
    weight: 6
    price: 5.91e-05
  slice-3-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 6.8, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 12.3, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 7.6, position: 3}
      V4: {cpu: 0.5, storage: 1.2, position: 4}
    ingress_bandwidth: 8.89
    weight: 3
    price: 0.000237
  slice-3-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 6.8, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 12.3, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 7.6, position: 3}
      V4: {cpu: 0.5, storage: 1.2, position: 4}
    ingress_bandwidth: 8.89
    weight: 1
    price: 0.000473
  slice-4-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 5.3, position: 1}
      V2: {cpu: 3.0, storage: 35.7, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 10.8, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 14.7, position: 4}
      V5: {cpu: 3.0, storage: 21.1, position: 5}
    ingress_bandwidth: 11.21
    weight: 12
    price: 5.91e-05
  slice-4-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 5.3, position: 1}
      V2: {cpu: 3.0, storage: 35.7, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 10.8, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 14.7, position: 4}
      V5: {cpu: 3.0, storage: 21.1, position: 5}
    ingress_bandwidth: 11.21
    weight: 6
    price: 0.000237
  slice-4-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 5.3, position: 1}
      V2: {cpu: 3.0, storage: 35.7, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 10.8, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 14.7, position: 4}
      V5: {cpu: 3.0, storage: 21.1, position: 5}
    ingress_bandwidth: 11.21
    weight: 2
    price: 0.000473
arrivals:
  count: 650
  rate: 1
  mean_lifetime: 64.0
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 3819, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 3819, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 0.5, move: 0.05}
stream: 825
