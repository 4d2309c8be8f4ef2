version: 1
name: v2-validation-live-5-india35
network:
  topology: sndlib/india35
  node:
    cpu: [6, 10]
    storage: [32, 96]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 334852
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 30.8, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 5.5, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 19.2, position: 3}
      V4: {cpu: 2.0, storage: 10.1, position: 4}
      V5: {cpu: 3.0, storage: 30.7, position: 5}
    ingress_bandwidth: 1.64
    weight: 6
    price: 8.93e-05
  slice-1-price-4:
    vnfs:
      V1: {cpu: 3.0, storage: 30.8, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 5.5, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 19.2, position: 3}
      V4: {cpu: 2.0, storage: 10.1, position: 4}
      V5: {cpu: 3.0, storage: 30.7, position: 5}
    ingress_bandwidth: 1.64
    weight: 3
    price: 0.000357
  slice-1-price-8:
    vnfs:
      V1: {cpu: 3.0, storage: 30.8, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 5.5, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 19.2, position: 3}
      V4: {cpu: 2.0, storage: 10.1, position: 4}
      V5: {cpu: 3.0, storage: 30.7, position: 5}
    ingress_bandwidth: 1.64
    weight: 1
    price: 0.000714
  slice-2-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 7.2, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 3.7, position: 3}
      V4: {cpu: 2.0, storage: 18.0, position: 4}
      V5: {cpu: 1.0, storage: 7.0, position: 5}
    ingress_bandwidth: 2.14
    weight: 12
    price: 8.93e-05
  slice-2-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 7.2, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 3.7, position: 3}
      V4: {cpu: 2.0, storage: 18.0, position: 4}
      V5: {cpu: 1.0, storage: 7.0, position: 5}
    ingress_bandwidth: 2.14
    weight: 6
    price: 0.000357
  slice-2-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 7.2, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 3.7, position: 3}
      V4: {cpu: 2.0, storage: 18.0, position: 4}
      V5: {cpu: 1.0, storage: 7.0, position: 5}
    ingress_bandwidth: 2.14
    weight: 2
    price: 0.000714
  slice-3-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 4.1, traffic_ratio: 1.25}
      V2: {cpu: 0.5, storage: 3.3, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 9.1, position: 3}
      V4: {cpu: 0.5, storage: 3.2, position: 4}
      V5: {cpu: 1.0, storage: 4.2, position: 5}
    ingress_bandwidth: 2.74
    weight: 12
    price: 8.93e-05
  slice-3-price-4:
    vnfs:
      V1: {cpu: 0.5, storage: 4.1, traffic_ratio: 1.25}
      V2: {cpu: 0.5, storage: 3.3, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 9.1, position: 3}
      V4: {cpu: 0.5, storage: 3.2, position: 4}
      V5: {cpu: 1.0, storage: 4.2, position: 5}
    ingress_bandwidth: 2.74
    weight: 6
    price: 0.000357
  slice-3-price-8:
    vnfs:
      V1: {cpu: 0.5, storage: 4.1, traffic_ratio: 1.25}
      V2: {cpu: 0.5, storage: 3.3, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 9.1, position: 3}
      V4: {cpu: 0.5, storage: 3.2, position: 4}
      V5: {cpu: 1.0, storage: 4.2, position: 5}
    ingress_bandwidth: 2.74
    weight: 2
    price: 0.000714
  slice-4-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 9.3, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 5.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 11.6, position: 3}
    ingress_bandwidth: 2.22
    weight: 18
    price: 8.93e-05
  slice-4-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 9.3, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 5.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 11.6, position: 3}
    ingress_bandwidth: 2.22
    weight: 9
    price: 0.000357
  slice-4-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 9.3, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 5.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 11.6, position: 3}
    ingress_bandwidth: 2.22
    weight: 3
    price: 0.000714
arrivals:
  count: 850
  rate: 1
  mean_lifetime: 82.4
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 5103, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 5103, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 2, move: 0.02}
stream: 515
