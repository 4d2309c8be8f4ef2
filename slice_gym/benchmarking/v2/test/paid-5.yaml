version: 1
name: v2-test-paid-5-geant
network:
  topology: sndlib/geant
  node:
    cpu: [8, 24]
    storage: 64
    memory: [24, 40]
  link: {bandwidth: 40}
  duplex: full
  override: true
  seed: 684978
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 8.5, memory: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 3.5, memory: 1.4, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 1.4, memory: 0.3, traffic_ratio: 1.25}
    ingress_bandwidth: 11.14
    weight: 12
    price: 7.27e-05
  slice-1-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 8.5, memory: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 3.5, memory: 1.4, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 1.4, memory: 0.3, traffic_ratio: 1.25}
    ingress_bandwidth: 11.14
    weight: 6
    price: 0.000291
  slice-1-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 8.5, memory: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 3.5, memory: 1.4, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 1.4, memory: 0.3, traffic_ratio: 1.25}
    ingress_bandwidth: 11.14
    weight: 2
    price: 0.000582
  slice-2-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 9.6, memory: 4.1, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 10.2, memory: 2.9, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 9.9, memory: 5.3, position: 3}
    ingress_bandwidth: 14.09
    weight: 18
    price: 7.27e-05
  slice-2-price-4:
    vnfs:
      V1: {cpu: 3.0, storage: 9.6, memory: 4.1, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 10.2, memory: 2.9, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 9.9, memory: 5.3, position: 3}
    ingress_bandwidth: 14.09
    weight: 9
    price: 0.000291
  slice-2-price-8:
    vnfs:
      V1: {cpu: 3.0, storage: 9.6, memory: 4.1, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 10.2, memory: 2.9, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 9.9, memory: 5.3, position: 3}
    ingress_bandwidth: 14.09
    weight: 3
    price: 0.000582
arrivals:
  count: 950
  rate: 1
  mean_lifetime: 93.2
  scale: [0.5, 1, 1.5]
  lifetimes: hidden
  lifetime: {distribution: pareto, shape: 2.5}
stream: 522
