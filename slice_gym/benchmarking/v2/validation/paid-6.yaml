version: 1
name: v2-validation-paid-6-fat-tree-4
network:
  topology: fat-tree-4
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 707468
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 0.2, position: 1}
      V2: {cpu: 2.0, storage: 0.9, position: 2}
      V3: {cpu: 0.5, storage: 0.3, position: 3}
      V4: {cpu: 1.0, storage: 0.4, traffic_ratio: 0.75}
      V5: {cpu: 0.5, storage: 0.3, traffic_ratio: 1.25}
    ingress_bandwidth: 1.61
    weight: 6
    price: 0.000649
  slice-1-price-3:
    vnfs:
      V1: {cpu: 0.5, storage: 0.2, position: 1}
      V2: {cpu: 2.0, storage: 0.9, position: 2}
      V3: {cpu: 0.5, storage: 0.3, position: 3}
      V4: {cpu: 1.0, storage: 0.4, traffic_ratio: 0.75}
      V5: {cpu: 0.5, storage: 0.3, traffic_ratio: 1.25}
    ingress_bandwidth: 1.61
    weight: 2
    price: 0.00195
  slice-2-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 0.2, position: 1}
      V2: {cpu: 0.5, storage: 0.2, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.3, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 0.5, position: 4}
    ingress_bandwidth: 1.97
    weight: 3
    price: 0.000649
  slice-2-price-3:
    vnfs:
      V1: {cpu: 1.0, storage: 0.2, position: 1}
      V2: {cpu: 0.5, storage: 0.2, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 0.3, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 0.5, position: 4}
    ingress_bandwidth: 1.97
    weight: 1
    price: 0.00195
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 1.2, position: 1}
      V2: {cpu: 1.0, storage: 0.5, position: 2}
      V3: {cpu: 2.0, storage: 1.2, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 0.5, traffic_ratio: 0.5}
    ingress_bandwidth: 1.24
    weight: 6
    price: 0.000649
  slice-3-price-3:
    vnfs:
      V1: {cpu: 3.0, storage: 1.2, position: 1}
      V2: {cpu: 1.0, storage: 0.5, position: 2}
      V3: {cpu: 2.0, storage: 1.2, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 0.5, traffic_ratio: 0.5}
    ingress_bandwidth: 1.24
    weight: 2
    price: 0.00195
arrivals:
  count: 750
  rate: 1
  mean_lifetime: 72.2
  scale: [1]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1.25}
stream: 612
