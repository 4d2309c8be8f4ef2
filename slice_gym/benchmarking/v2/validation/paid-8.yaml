version: 1
name: v2-validation-paid-8-india35
network:
  topology: sndlib/india35
  node:
    cpu: 8
    storage: 64
    memory: [24, 40]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 91920
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 15.6, memory: 2.9, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 14.3, memory: 7.2, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 13.2, memory: 8.3, position: 3}
    ingress_bandwidth: 8.75
    weight: 6
    price: 0.000127
  slice-1-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 15.6, memory: 2.9, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 14.3, memory: 7.2, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 13.2, memory: 8.3, position: 3}
    ingress_bandwidth: 8.75
    weight: 2
    price: 0.00038
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 7.8, memory: 5.2, traffic_ratio: 1.5}
      V2: {cpu: 0.5, storage: 1.1, memory: 1.2, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 4.4, memory: 2.0, position: 3}
    ingress_bandwidth: 7.46
    weight: 6
    price: 0.000127
  slice-2-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 7.8, memory: 5.2, traffic_ratio: 1.5}
      V2: {cpu: 0.5, storage: 1.1, memory: 1.2, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 4.4, memory: 2.0, position: 3}
    ingress_bandwidth: 7.46
    weight: 2
    price: 0.00038
  slice-3-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 4.7, memory: 4.2, position: 1}
      V2: {cpu: 3.0, storage: 10.3, memory: 4.4, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 27.6, memory: 11.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 7.4, memory: 2.9, position: 4}
    ingress_bandwidth: 8.98
    weight: 3
    price: 0.000127
  slice-3-price-3:
    vnfs:
      V1: {cpu: 1.0, storage: 4.7, memory: 4.2, position: 1}
      V2: {cpu: 3.0, storage: 10.3, memory: 4.4, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 27.6, memory: 11.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 7.4, memory: 2.9, position: 4}
    ingress_bandwidth: 8.98
    weight: 1
    price: 0.00038
  slice-4-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 8.6, memory: 7.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 6.4, memory: 4.5, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 16.8, memory: 4.9, position: 3}
      V4: {cpu: 2.0, storage: 3.6, memory: 2.6, position: 4}
      V5: {cpu: 2.0, storage: 10.4, memory: 6.1, position: 5}
    ingress_bandwidth: 12.87
    weight: 9
    price: 0.000127
  slice-4-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 8.6, memory: 7.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 6.4, memory: 4.5, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 16.8, memory: 4.9, position: 3}
      V4: {cpu: 2.0, storage: 3.6, memory: 2.6, position: 4}
      V5: {cpu: 2.0, storage: 10.4, memory: 6.1, position: 5}
    ingress_bandwidth: 12.87
    weight: 3
    price: 0.00038
arrivals:
  count: 650
  rate: 1
  mean_lifetime: 61.0
  scale: [1]
  lifetimes: hidden
  lifetime: {distribution: pareto, shape: 2}
stream: 812
