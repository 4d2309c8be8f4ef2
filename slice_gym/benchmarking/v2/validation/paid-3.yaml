version: 1
name: v2-validation-paid-3-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [6, 10]
    storage: [32, 96]
    memory: 32
  link:
    bandwidth: [10, 30]
  duplex: shared
  override: true
  seed: 551638
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 16.0, memory: 6.8, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 6.2, memory: 1.7, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 17.3, memory: 6.8, position: 3}
    ingress_bandwidth: 5.25
    weight: 6
    price: 0.000192
  slice-1-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 16.0, memory: 6.8, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 6.2, memory: 1.7, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 17.3, memory: 6.8, position: 3}
    ingress_bandwidth: 5.25
    weight: 2
    price: 0.000577
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 8.0, memory: 5.9, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 5.0, memory: 2.1, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 15.2, memory: 2.2, position: 3}
    ingress_bandwidth: 6.26
    weight: 6
    price: 0.000192
  slice-2-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 8.0, memory: 5.9, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 5.0, memory: 2.1, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 15.2, memory: 2.2, position: 3}
    ingress_bandwidth: 6.26
    weight: 2
    price: 0.000577
arrivals:
  count: 550
  rate: 1
  mean_lifetime: 55.0
  scale: [1]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1.25}
stream: 312
