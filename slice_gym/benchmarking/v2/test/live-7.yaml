version: 1
name: v2-test-live-7-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: 16
    storage: [48, 80]
  link:
    bandwidth: [20, 60]
  duplex: shared
  override: true
  seed: 763349
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 6.1, position: 1}
      V2: {cpu: 1.0, storage: 5.8, position: 2}
      V3: {cpu: 0.5, storage: 2.2, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 3.3, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 10.3, position: 5}
    ingress_bandwidth: 3.32
    weight: 15
    price: 0.000124
  slice-1-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 6.1, position: 1}
      V2: {cpu: 1.0, storage: 5.8, position: 2}
      V3: {cpu: 0.5, storage: 2.2, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 3.3, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 10.3, position: 5}
    ingress_bandwidth: 3.32
    weight: 9
    price: 0.000248
  slice-1-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 6.1, position: 1}
      V2: {cpu: 1.0, storage: 5.8, position: 2}
      V3: {cpu: 0.5, storage: 2.2, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 3.3, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 10.3, position: 5}
    ingress_bandwidth: 3.32
    weight: 6
    price: 0.000621
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.4, position: 1}
      V2: {cpu: 2.0, storage: 2.5, position: 2}
      V3: {cpu: 2.0, storage: 7.9, position: 3}
      V4: {cpu: 2.0, storage: 8.9, traffic_ratio: 1.25}
      V5: {cpu: 0.5, storage: 2.9, traffic_ratio: 0.5}
    ingress_bandwidth: 4.18
    weight: 15
    price: 0.000124
  slice-2-price-2:
    vnfs:
      V1: {cpu: 2.0, storage: 4.4, position: 1}
      V2: {cpu: 2.0, storage: 2.5, position: 2}
      V3: {cpu: 2.0, storage: 7.9, position: 3}
      V4: {cpu: 2.0, storage: 8.9, traffic_ratio: 1.25}
      V5: {cpu: 0.5, storage: 2.9, traffic_ratio: 0.5}
    ingress_bandwidth: 4.18
    weight: 9
    price: 0.000248
  slice-2-price-5:
    vnfs:
      V1: {cpu: 2.0, storage: 4.4, position: 1}
      V2: {cpu: 2.0, storage: 2.5, position: 2}
      V3: {cpu: 2.0, storage: 7.9, position: 3}
      V4: {cpu: 2.0, storage: 8.9, traffic_ratio: 1.25}
      V5: {cpu: 0.5, storage: 2.9, traffic_ratio: 0.5}
    ingress_bandwidth: 4.18
    weight: 6
    price: 0.000621
  slice-3-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.3, position: 1}
      V2: {cpu: 0.5, storage: 1.8, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 1.1, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 3.4, position: 4}
    ingress_bandwidth: 2.69
    weight: 15
    price: 0.000124
  slice-3-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 3.3, position: 1}
      V2: {cpu: 0.5, storage: 1.8, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 1.1, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 3.4, position: 4}
    ingress_bandwidth: 2.69
    weight: 9
    price: 0.000248
  slice-3-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 3.3, position: 1}
      V2: {cpu: 0.5, storage: 1.8, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 1.1, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 3.4, position: 4}
    ingress_bandwidth: 2.69
    weight: 6
    price: 0.000621
arrivals:
  count: 1000
  rate: 1
  mean_lifetime: 99.3
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 2663, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 2663, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 2, move: 0.02}
stream: 725
