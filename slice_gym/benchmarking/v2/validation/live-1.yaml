version: 1
name: v2-validation-live-1-india35
network:
  topology: sndlib/india35
  node:
    cpu: [12, 20]
    storage: [32, 96]
    memory: [24, 40]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 297675
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 7.1, memory: 7.1, position: 1}
      V2: {cpu: 3.0, storage: 10.4, memory: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 7.2, memory: 3.4, traffic_ratio: 1.25}
    ingress_bandwidth: 5.56
    weight: 9
    price: 9.35e-05
  slice-1-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 7.1, memory: 7.1, position: 1}
      V2: {cpu: 3.0, storage: 10.4, memory: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 7.2, memory: 3.4, traffic_ratio: 1.25}
    ingress_bandwidth: 5.56
    weight: 3
    price: 0.00028
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.1, memory: 2.3, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 7.2, memory: 1.4, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 5.8, memory: 5.4, position: 3}
      V4: {cpu: 3.0, storage: 9.7, memory: 7.2, position: 4}
    ingress_bandwidth: 5.44
    weight: 6
    price: 9.35e-05
  slice-2-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 3.1, memory: 2.3, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 7.2, memory: 1.4, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 5.8, memory: 5.4, position: 3}
      V4: {cpu: 3.0, storage: 9.7, memory: 7.2, position: 4}
    ingress_bandwidth: 5.44
    weight: 2
    price: 0.00028
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 9.1, memory: 3.8, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 3.9, memory: 4.2, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.4, memory: 1.7, position: 3}
      V4: {cpu: 2.0, storage: 5.7, memory: 4.8, position: 4}
    ingress_bandwidth: 8.54
    weight: 9
    price: 9.35e-05
  slice-3-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 9.1, memory: 3.8, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 3.9, memory: 4.2, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.4, memory: 1.7, position: 3}
      V4: {cpu: 2.0, storage: 5.7, memory: 4.8, position: 4}
    ingress_bandwidth: 8.54
    weight: 3
    price: 0.00028
arrivals:
  count: 1100
  rate: 1
  mean_lifetime: 108.1
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 5632, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 5632, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 0.5, move: 0.02}
stream: 115
