version: 1
name: v2-test-live-3-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: 8
    storage: [32, 96]
    memory: 32
  link:
    bandwidth: [15, 25]
  duplex: full
  override: true
  seed: 904653
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.6, memory: 1.6, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 4.0, memory: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 3.8, memory: 1.1, position: 3}
      V4: {cpu: 0.5, storage: 1.2, memory: 0.8, position: 4}
      V5: {cpu: 2.0, storage: 18.3, memory: 3.2, position: 5}
    ingress_bandwidth: 7.9
    weight: 5
    price: 5.25e-05
  slice-1-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 2.6, memory: 1.6, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 4.0, memory: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 3.8, memory: 1.1, position: 3}
      V4: {cpu: 0.5, storage: 1.2, memory: 0.8, position: 4}
      V5: {cpu: 2.0, storage: 18.3, memory: 3.2, position: 5}
    ingress_bandwidth: 7.9
    weight: 3
    price: 0.000105
  slice-1-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 2.6, memory: 1.6, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 4.0, memory: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 3.8, memory: 1.1, position: 3}
      V4: {cpu: 0.5, storage: 1.2, memory: 0.8, position: 4}
      V5: {cpu: 2.0, storage: 18.3, memory: 3.2, position: 5}
    ingress_bandwidth: 7.9
    weight: 2
    price: 0.000262
  slice-2-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 5.1, memory: 2.9, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 12.7, memory: 3.9, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 10.2, memory: 3.6, position: 3}
      V4: {cpu: 1.0, storage: 5.0, memory: 2.4, position: 4}
    ingress_bandwidth: 11.09
    weight: 5
    price: 5.25e-05
  slice-2-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 5.1, memory: 2.9, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 12.7, memory: 3.9, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 10.2, memory: 3.6, position: 3}
      V4: {cpu: 1.0, storage: 5.0, memory: 2.4, position: 4}
    ingress_bandwidth: 11.09
    weight: 3
    price: 0.000105
  slice-2-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 5.1, memory: 2.9, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 12.7, memory: 3.9, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 10.2, memory: 3.6, position: 3}
      V4: {cpu: 1.0, storage: 5.0, memory: 2.4, position: 4}
    ingress_bandwidth: 11.09
    weight: 2
    price: 0.000262
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 35.0, memory: 10.9, position: 1}
      V2: {cpu: 3.0, storage: 20.2, memory: 9.3, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 27.5, memory: 11.6, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 20.7, memory: 5.9, position: 4}
    ingress_bandwidth: 10.26
    weight: 15
    price: 5.25e-05
  slice-3-price-2:
    vnfs:
      V1: {cpu: 3.0, storage: 35.0, memory: 10.9, position: 1}
      V2: {cpu: 3.0, storage: 20.2, memory: 9.3, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 27.5, memory: 11.6, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 20.7, memory: 5.9, position: 4}
    ingress_bandwidth: 10.26
    weight: 9
    price: 0.000105
  slice-3-price-5:
    vnfs:
      V1: {cpu: 3.0, storage: 35.0, memory: 10.9, position: 1}
      V2: {cpu: 3.0, storage: 20.2, memory: 9.3, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 27.5, memory: 11.6, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 20.7, memory: 5.9, position: 4}
    ingress_bandwidth: 10.26
    weight: 6
    price: 0.000262
  slice-4-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 5.1, memory: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 8.4, memory: 1.5, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 21.3, memory: 6.4, traffic_ratio: 1.5}
    ingress_bandwidth: 10.82
    weight: 10
    price: 5.25e-05
  slice-4-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 5.1, memory: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 8.4, memory: 1.5, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 21.3, memory: 6.4, traffic_ratio: 1.5}
    ingress_bandwidth: 10.82
    weight: 6
    price: 0.000105
  slice-4-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 5.1, memory: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 8.4, memory: 1.5, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 21.3, memory: 6.4, traffic_ratio: 1.5}
    ingress_bandwidth: 10.82
    weight: 4
    price: 0.000262
arrivals:
  count: 750
  rate: 1
  mean_lifetime: 73.6
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 7592, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 7592, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 2, move: 0.05}
stream: 325
