version: 1
name: v2-validation-live-2-zib54
network:
  topology: sndlib/zib54
  node: {cpu: 8, storage: 64, memory: 32}
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 170993
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 4.6, memory: 1.4, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 11.8, memory: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 11.3, memory: 2.8, position: 3}
    ingress_bandwidth: 21.12
    weight: 5
    price: 4.37e-05
  slice-1-price-2:
    vnfs:
      V1: {cpu: 0.5, storage: 4.6, memory: 1.4, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 11.8, memory: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 11.3, memory: 2.8, position: 3}
    ingress_bandwidth: 21.12
    weight: 3
    price: 8.74e-05
  slice-1-price-5:
    vnfs:
      V1: {cpu: 0.5, storage: 4.6, memory: 1.4, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 11.8, memory: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 11.3, memory: 2.8, position: 3}
    ingress_bandwidth: 21.12
    weight: 2
    price: 0.000218
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 15.7, memory: 5.0, position: 1}
      V2: {cpu: 2.0, storage: 7.4, memory: 4.1, position: 2}
      V3: {cpu: 1.0, storage: 3.9, memory: 2.7, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 25.9, memory: 9.9, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 14.0, memory: 3.8, position: 5}
    ingress_bandwidth: 14.2
    weight: 10
    price: 4.37e-05
  slice-2-price-2:
    vnfs:
      V1: {cpu: 2.0, storage: 15.7, memory: 5.0, position: 1}
      V2: {cpu: 2.0, storage: 7.4, memory: 4.1, position: 2}
      V3: {cpu: 1.0, storage: 3.9, memory: 2.7, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 25.9, memory: 9.9, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 14.0, memory: 3.8, position: 5}
    ingress_bandwidth: 14.2
    weight: 6
    price: 8.74e-05
  slice-2-price-5:
    vnfs:
      V1: {cpu: 2.0, storage: 15.7, memory: 5.0, position: 1}
      V2: {cpu: 2.0, storage: 7.4, memory: 4.1, position: 2}
      V3: {cpu: 1.0, storage: 3.9, memory: 2.7, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 25.9, memory: 9.9, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 14.0, memory: 3.8, position: 5}
    ingress_bandwidth: 14.2
    weight: 4
    price: 0.000218
  slice-3-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 3.8, memory: 0.7, traffic_ratio: 0.75}
      V2: {cpu: 0.5, storage: 5.2, memory: 1.2, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 5.3, memory: 1.2, position: 3}
      V4: {cpu: 1.0, storage: 2.9, memory: 1.1, position: 4}
    ingress_bandwidth: 15.9
    weight: 10
    price: 4.37e-05
  slice-3-price-2:
    vnfs:
      V1: {cpu: 0.5, storage: 3.8, memory: 0.7, traffic_ratio: 0.75}
      V2: {cpu: 0.5, storage: 5.2, memory: 1.2, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 5.3, memory: 1.2, position: 3}
      V4: {cpu: 1.0, storage: 2.9, memory: 1.1, position: 4}
    ingress_bandwidth: 15.9
    weight: 6
    price: 8.74e-05
  slice-3-price-5:
    vnfs:
      V1: {cpu: 0.5, storage: 3.8, memory: 0.7, traffic_ratio: 0.75}
      V2: {cpu: 0.5, storage: 5.2, memory: 1.2, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 5.3, memory: 1.2, position: 3}
      V4: {cpu: 1.0, storage: 2.9, memory: 1.1, position: 4}
    ingress_bandwidth: 15.9
    weight: 4
    price: 0.000218
arrivals:
  count: 1200
  rate: 1
  mean_lifetime: 117.9
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 15306, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 15306, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 0.5, move: 0.02}
stream: 215
