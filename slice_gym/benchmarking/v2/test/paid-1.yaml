version: 1
name: v2-test-paid-1-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [6, 10]
    storage: [48, 80]
    memory: [16, 48]
  link:
    bandwidth: [20, 60]
  duplex: shared
  override: true
  seed: 899136
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 7.6, memory: 3.0, position: 1}
      V2: {cpu: 0.5, storage: 2.6, memory: 1.3, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 1.4, memory: 1.6, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 4.4, memory: 0.9, position: 4}
    ingress_bandwidth: 3.87
    weight: 10
    price: 7.71e-05
  slice-1-price-2:
    vnfs:
      V1: {cpu: 2.0, storage: 7.6, memory: 3.0, position: 1}
      V2: {cpu: 0.5, storage: 2.6, memory: 1.3, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 1.4, memory: 1.6, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 4.4, memory: 0.9, position: 4}
    ingress_bandwidth: 3.87
    weight: 6
    price: 0.000154
  slice-1-price-5:
    vnfs:
      V1: {cpu: 2.0, storage: 7.6, memory: 3.0, position: 1}
      V2: {cpu: 0.5, storage: 2.6, memory: 1.3, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 1.4, memory: 1.6, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 4.4, memory: 0.9, position: 4}
    ingress_bandwidth: 3.87
    weight: 4
    price: 0.000385
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 10.1, memory: 3.1, position: 1}
      V2: {cpu: 3.0, storage: 26.6, memory: 2.6, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 13.6, memory: 3.3, traffic_ratio: 1.5}
    ingress_bandwidth: 6.55
    weight: 10
    price: 7.71e-05
  slice-2-price-2:
    vnfs:
      V1: {cpu: 2.0, storage: 10.1, memory: 3.1, position: 1}
      V2: {cpu: 3.0, storage: 26.6, memory: 2.6, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 13.6, memory: 3.3, traffic_ratio: 1.5}
    ingress_bandwidth: 6.55
    weight: 6
    price: 0.000154
  slice-2-price-5:
    vnfs:
      V1: {cpu: 2.0, storage: 10.1, memory: 3.1, position: 1}
      V2: {cpu: 3.0, storage: 26.6, memory: 2.6, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 13.6, memory: 3.3, traffic_ratio: 1.5}
    ingress_bandwidth: 6.55
    weight: 4
    price: 0.000385
  slice-3-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 15.6, memory: 4.2, position: 1}
      V2: {cpu: 3.0, storage: 24.3, memory: 13.1, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 9.4, memory: 7.4, traffic_ratio: 1.25}
    ingress_bandwidth: 5.64
    weight: 5
    price: 7.71e-05
  slice-3-price-2:
    vnfs:
      V1: {cpu: 2.0, storage: 15.6, memory: 4.2, position: 1}
      V2: {cpu: 3.0, storage: 24.3, memory: 13.1, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 9.4, memory: 7.4, traffic_ratio: 1.25}
    ingress_bandwidth: 5.64
    weight: 3
    price: 0.000154
  slice-3-price-5:
    vnfs:
      V1: {cpu: 2.0, storage: 15.6, memory: 4.2, position: 1}
      V2: {cpu: 3.0, storage: 24.3, memory: 13.1, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 9.4, memory: 7.4, traffic_ratio: 1.25}
    ingress_bandwidth: 5.64
    weight: 2
    price: 0.000385
arrivals:
  count: 1000
  rate: 1
  mean_lifetime: 97.2
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
  lifetime: {distribution: pareto, shape: 2.5}
stream: 122
