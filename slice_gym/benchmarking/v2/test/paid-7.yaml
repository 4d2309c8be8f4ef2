version: 1
name: v2-test-paid-7-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: 12
    storage: [48, 80]
  link:
    bandwidth: [10, 30]
  duplex: shared
  override: true
  seed: 765782
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 0.5, storage: 0.6, position: 2}
      V3: {cpu: 1.0, storage: 2.8, traffic_ratio: 1.25}
      V4: {cpu: 0.5, storage: 2.4, traffic_ratio: 0.5}
    ingress_bandwidth: 1.31
    weight: 3
    price: 0.000127
  slice-1-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 0.5, storage: 0.6, position: 2}
      V3: {cpu: 1.0, storage: 2.8, traffic_ratio: 1.25}
      V4: {cpu: 0.5, storage: 2.4, traffic_ratio: 0.5}
    ingress_bandwidth: 1.31
    weight: 1
    price: 0.00038
  slice-2-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 4.2, position: 1}
      V2: {cpu: 1.0, storage: 3.9, position: 2}
      V3: {cpu: 1.0, storage: 3.2, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 4.4, traffic_ratio: 0.5}
      V5: {cpu: 3.0, storage: 11.1, position: 5}
    ingress_bandwidth: 2.16
    weight: 3
    price: 0.000127
  slice-2-price-3:
    vnfs:
      V1: {cpu: 1.0, storage: 4.2, position: 1}
      V2: {cpu: 1.0, storage: 3.9, position: 2}
      V3: {cpu: 1.0, storage: 3.2, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 4.4, traffic_ratio: 0.5}
      V5: {cpu: 3.0, storage: 11.1, position: 5}
    ingress_bandwidth: 2.16
    weight: 1
    price: 0.00038
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 10.4, position: 1}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 6.4, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 12.6, position: 4}
      V5: {cpu: 2.0, storage: 4.3, position: 5}
    ingress_bandwidth: 1.83
    weight: 9
    price: 0.000127
  slice-3-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 10.4, position: 1}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 6.4, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 12.6, position: 4}
      V5: {cpu: 2.0, storage: 4.3, position: 5}
    ingress_bandwidth: 1.83
    weight: 3
    price: 0.00038
arrivals:
  count: 1250
  rate: 1
  mean_lifetime: 122.5
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1}
stream: 722
