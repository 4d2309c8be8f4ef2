version: 1
name: v2-validation-paid-5-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [4, 12]
  link: {bandwidth: 40}
  duplex: full
  override: true
  seed: 594206
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.5}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 0.5, position: 4}
    ingress_bandwidth: 8.82
    weight: 9
    price: 0.000208
  slice-1-price-3:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.5}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 0.5, position: 4}
    ingress_bandwidth: 8.82
    weight: 3
    price: 0.000623
  slice-2-price-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 0.5, traffic_ratio: 0.75}
    ingress_bandwidth: 8.07
    weight: 3
    price: 0.000208
  slice-2-price-3:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 0.5, traffic_ratio: 0.75}
    ingress_bandwidth: 8.07
    weight: 1
    price: 0.000623
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 1.0, traffic_ratio: 0.5}
    ingress_bandwidth: 7.4
    weight: 6
    price: 0.000208
  slice-3-price-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 1.0, traffic_ratio: 0.5}
    ingress_bandwidth: 7.4
    weight: 2
    price: 0.000623
  slice-4-price-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
    ingress_bandwidth: 6.26
    weight: 6
    price: 0.000208
  slice-4-price-3:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
    ingress_bandwidth: 6.26
    weight: 2
    price: 0.000623
arrivals:
  count: 1100
  rate: 1
  mean_lifetime: 105.3
  scale: [1]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1}
stream: 512
