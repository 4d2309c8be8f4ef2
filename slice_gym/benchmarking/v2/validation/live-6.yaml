version: 1
name: v2-validation-live-6-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [4, 12]
    storage: [32, 96]
    memory: [16, 48]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 173099
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 5.7, memory: 3.8, position: 1}
      V2: {cpu: 1.0, storage: 12.9, memory: 5.7, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 5.5, memory: 5.2, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 15.7, memory: 9.7, position: 4}
      V5: {cpu: 1.0, storage: 9.4, memory: 2.8, position: 5}
    ingress_bandwidth: 2.17
    weight: 10
    price: 5.73e-05
  slice-1-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 5.7, memory: 3.8, position: 1}
      V2: {cpu: 1.0, storage: 12.9, memory: 5.7, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 5.5, memory: 5.2, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 15.7, memory: 9.7, position: 4}
      V5: {cpu: 1.0, storage: 9.4, memory: 2.8, position: 5}
    ingress_bandwidth: 2.17
    weight: 6
    price: 0.000115
  slice-1-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 5.7, memory: 3.8, position: 1}
      V2: {cpu: 1.0, storage: 12.9, memory: 5.7, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 5.5, memory: 5.2, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 15.7, memory: 9.7, position: 4}
      V5: {cpu: 1.0, storage: 9.4, memory: 2.8, position: 5}
    ingress_bandwidth: 2.17
    weight: 4
    price: 0.000286
  slice-2-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.8, memory: 5.9, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 13.2, memory: 5.6, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 11.2, memory: 1.4, position: 3}
      V4: {cpu: 2.0, storage: 22.2, memory: 2.2, position: 4}
      V5: {cpu: 0.5, storage: 6.1, memory: 2.0, position: 5}
    ingress_bandwidth: 2.7
    weight: 5
    price: 5.73e-05
  slice-2-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 2.8, memory: 5.9, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 13.2, memory: 5.6, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 11.2, memory: 1.4, position: 3}
      V4: {cpu: 2.0, storage: 22.2, memory: 2.2, position: 4}
      V5: {cpu: 0.5, storage: 6.1, memory: 2.0, position: 5}
    ingress_bandwidth: 2.7
    weight: 3
    price: 0.000115
  slice-2-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 2.8, memory: 5.9, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 13.2, memory: 5.6, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 11.2, memory: 1.4, position: 3}
      V4: {cpu: 2.0, storage: 22.2, memory: 2.2, position: 4}
      V5: {cpu: 0.5, storage: 6.1, memory: 2.0, position: 5}
    ingress_bandwidth: 2.7
    weight: 2
    price: 0.000286
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 36.8, memory: 13.0, position: 1}
      V2: {cpu: 1.0, storage: 10.9, memory: 4.4, position: 2}
      V3: {cpu: 3.0, storage: 14.3, memory: 12.1, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 29.1, memory: 4.9, traffic_ratio: 1.5}
    ingress_bandwidth: 2.37
    weight: 15
    price: 5.73e-05
  slice-3-price-2:
    vnfs:
      V1: {cpu: 3.0, storage: 36.8, memory: 13.0, position: 1}
      V2: {cpu: 1.0, storage: 10.9, memory: 4.4, position: 2}
      V3: {cpu: 3.0, storage: 14.3, memory: 12.1, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 29.1, memory: 4.9, traffic_ratio: 1.5}
    ingress_bandwidth: 2.37
    weight: 9
    price: 0.000115
  slice-3-price-5:
    vnfs:
      V1: {cpu: 3.0, storage: 36.8, memory: 13.0, position: 1}
      V2: {cpu: 1.0, storage: 10.9, memory: 4.4, position: 2}
      V3: {cpu: 3.0, storage: 14.3, memory: 12.1, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 29.1, memory: 4.9, traffic_ratio: 1.5}
    ingress_bandwidth: 2.37
    weight: 6
    price: 0.000286
arrivals:
  count: 750
  rate: 1
  mean_lifetime: 71.2
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 5039, mean_time_to_repair: 10}
  links: {mean_time_to_failure: 5039, mean_time_to_repair: 10}
evictions: 1
penalties: {drop: 1, move: 0.02}
stream: 615
