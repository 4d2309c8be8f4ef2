version: 1
name: v2-validation-live-3-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [9, 15]
    storage: [32, 96]
  link:
    bandwidth: [15, 25]
  duplex: shared
  override: true
  seed: 857308
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 4.1, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 5.5, position: 3}
      V4: {cpu: 1.0, storage: 3.1, position: 4}
      V5: {cpu: 2.0, storage: 8.3, position: 5}
    ingress_bandwidth: 1.05
    weight: 6
    price: 9.6e-05
  slice-1-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 4.1, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 5.5, position: 3}
      V4: {cpu: 1.0, storage: 3.1, position: 4}
      V5: {cpu: 2.0, storage: 8.3, position: 5}
    ingress_bandwidth: 1.05
    weight: 3
    price: 0.000384
  slice-1-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 4.1, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 5.5, position: 3}
      V4: {cpu: 1.0, storage: 3.1, position: 4}
      V5: {cpu: 2.0, storage: 8.3, position: 5}
    ingress_bandwidth: 1.05
    weight: 1
    price: 0.000768
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 9.4, traffic_ratio: 0.75}
      V2: {cpu: 0.5, storage: 2.5, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 1.6, position: 3}
      V4: {cpu: 0.5, storage: 2.1, position: 4}
    ingress_bandwidth: 1.48
    weight: 18
    price: 9.6e-05
  slice-2-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 9.4, traffic_ratio: 0.75}
      V2: {cpu: 0.5, storage: 2.5, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 1.6, position: 3}
      V4: {cpu: 0.5, storage: 2.1, position: 4}
    ingress_bandwidth: 1.48
    weight: 9
    price: 0.000384
  slice-2-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 9.4, traffic_ratio: 0.75}
      V2: {cpu: 0.5, storage: 2.5, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 1.6, position: 3}
      V4: {cpu: 0.5, storage: 2.1, position: 4}
    ingress_bandwidth: 1.48
    weight: 3
    price: 0.000768
arrivals:
  count: 1600
  rate: 1
  mean_lifetime: 157.6
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 11727, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 11727, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 1, move: 0.02}
stream: 315
