version: 1
name: v2-test-paid-6-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [6, 10]
    storage: [32, 96]
    memory: [24, 40]
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 799685
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.2, memory: 0.8, position: 1}
      V2: {cpu: 1.0, storage: 5.6, memory: 1.0, position: 2}
      V3: {cpu: 0.5, storage: 2.3, memory: 1.6, position: 3}
      V4: {cpu: 1.0, storage: 5.5, memory: 1.7, traffic_ratio: 1.5}
      V5: {cpu: 1.0, storage: 9.6, memory: 1.2, traffic_ratio: 1.25}
    ingress_bandwidth: 8.08
    weight: 9
    price: 0.000171
  slice-1-price-3:
    vnfs:
      V1: {cpu: 0.5, storage: 1.2, memory: 0.8, position: 1}
      V2: {cpu: 1.0, storage: 5.6, memory: 1.0, position: 2}
      V3: {cpu: 0.5, storage: 2.3, memory: 1.6, position: 3}
      V4: {cpu: 1.0, storage: 5.5, memory: 1.7, traffic_ratio: 1.5}
      V5: {cpu: 1.0, storage: 9.6, memory: 1.2, traffic_ratio: 1.25}
    ingress_bandwidth: 8.08
    weight: 3
    price: 0.000512
  slice-2-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 30.7, memory: 7.9, position: 1}
      V2: {cpu: 3.0, storage: 10.4, memory: 3.4, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 8.1, memory: 3.0, traffic_ratio: 1.25}
    ingress_bandwidth: 8.78
    weight: 9
    price: 0.000171
  slice-2-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 30.7, memory: 7.9, position: 1}
      V2: {cpu: 3.0, storage: 10.4, memory: 3.4, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 8.1, memory: 3.0, traffic_ratio: 1.25}
    ingress_bandwidth: 8.78
    weight: 3
    price: 0.000512
arrivals:
  count: 550
  rate: 1
  mean_lifetime: 51.4
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1.25}
stream: 622
