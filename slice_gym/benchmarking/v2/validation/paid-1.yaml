version: 1
name: v2-validation-paid-1-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [4, 12]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 579623
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 9.51
    weight: 5
    price: 0.000113
  slice-1-price-2:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 9.51
    weight: 3
    price: 0.000226
  slice-1-price-5:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 9.51
    weight: 2
    price: 0.000564
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
      V5: {cpu: 1.0, traffic_ratio: 1.5}
    ingress_bandwidth: 5.91
    weight: 5
    price: 0.000113
  slice-2-price-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
      V5: {cpu: 1.0, traffic_ratio: 1.5}
    ingress_bandwidth: 5.91
    weight: 3
    price: 0.000226
  slice-2-price-5:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
      V5: {cpu: 1.0, traffic_ratio: 1.5}
    ingress_bandwidth: 5.91
    weight: 2
    price: 0.000564
  slice-3-price-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 0.5, traffic_ratio: 1.5}
      V4: {cpu: 0.5, traffic_ratio: 0.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 5.98
    weight: 15
    price: 0.000113
  slice-3-price-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 0.5, traffic_ratio: 1.5}
      V4: {cpu: 0.5, traffic_ratio: 0.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 5.98
    weight: 9
    price: 0.000226
  slice-3-price-5:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 0.5, traffic_ratio: 1.5}
      V4: {cpu: 0.5, traffic_ratio: 0.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 5.98
    weight: 6
    price: 0.000564
  slice-4-price-1:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.25}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 7.3
    weight: 15
    price: 0.000113
  slice-4-price-2:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.25}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 7.3
    weight: 9
    price: 0.000226
  slice-4-price-5:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 1.25}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 7.3
    weight: 6
    price: 0.000564
arrivals:
  count: 1300
  rate: 1
  mean_lifetime: 129.6
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1.25}
stream: 112
