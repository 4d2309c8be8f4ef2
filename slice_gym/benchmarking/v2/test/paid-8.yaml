version: 1
name: v2-test-paid-8-atlanta
network:
  topology: sndlib/atlanta
  node: {cpu: 16}
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 913053
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.75}
      V2: {cpu: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 2.32
    weight: 18
    price: 0.000555
  slice-1-price-4:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.75}
      V2: {cpu: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 2.32
    weight: 9
    price: 0.00222
  slice-1-price-8:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.75}
      V2: {cpu: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 2.32
    weight: 3
    price: 0.00444
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 1.85
    weight: 12
    price: 0.000555
  slice-2-price-4:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 1.85
    weight: 6
    price: 0.00222
  slice-2-price-8:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 1.85
    weight: 2
    price: 0.00444
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 45.1
  scale: [1]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1}
stream: 822
