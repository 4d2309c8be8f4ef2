version: 1
name: v2-validation-paid-7-polska
network:
  topology: sndlib/polska
  node:
    cpu: [8, 24]
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 354560
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 7.31
    weight: 18
    price: 0.000649
  slice-1-price-4:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 7.31
    weight: 9
    price: 0.00259
  slice-1-price-8:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 7.31
    weight: 3
    price: 0.00519
  slice-2-price-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 5.39
    weight: 12
    price: 0.000649
  slice-2-price-4:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 5.39
    weight: 6
    price: 0.00259
  slice-2-price-8:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 5.39
    weight: 2
    price: 0.00519
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 23.3
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1.25}
stream: 712
