version: 1
name: v2-test-paid-3-norway
network:
  topology: sndlib/norway
  node:
    cpu: [6, 10]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 583034
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 3.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 7.07
    weight: 9
    price: 0.00042
  slice-1-price-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 3.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 7.07
    weight: 3
    price: 0.00126
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 12.3
    weight: 9
    price: 0.00042
  slice-2-price-3:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 12.3
    weight: 3
    price: 0.00126
  slice-3-price-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 11.5
    weight: 6
    price: 0.00042
  slice-3-price-3:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 11.5
    weight: 2
    price: 0.00126
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 41.7
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1.25}
stream: 322
