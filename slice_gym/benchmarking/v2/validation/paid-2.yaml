version: 1
name: v2-validation-paid-2-internode
network:
  topology: topozoo/Internode
  node:
    cpu: [12, 20]
    storage: [48, 80]
  link:
    bandwidth: [10, 30]
  duplex: full
  override: true
  seed: 187587
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 0.6, position: 1}
      V2: {cpu: 2.0, storage: 5.4, position: 2}
      V3: {cpu: 2.0, storage: 7.4, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 0.5, traffic_ratio: 1.5}
      V5: {cpu: 1.0, storage: 2.0, position: 5}
    ingress_bandwidth: 3.87
    weight: 18
    price: 0.000159
  slice-1-price-4:
    vnfs:
      V1: {cpu: 0.5, storage: 0.6, position: 1}
      V2: {cpu: 2.0, storage: 5.4, position: 2}
      V3: {cpu: 2.0, storage: 7.4, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 0.5, traffic_ratio: 1.5}
      V5: {cpu: 1.0, storage: 2.0, position: 5}
    ingress_bandwidth: 3.87
    weight: 9
    price: 0.000638
  slice-1-price-8:
    vnfs:
      V1: {cpu: 0.5, storage: 0.6, position: 1}
      V2: {cpu: 2.0, storage: 5.4, position: 2}
      V3: {cpu: 2.0, storage: 7.4, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 0.5, traffic_ratio: 1.5}
      V5: {cpu: 1.0, storage: 2.0, position: 5}
    ingress_bandwidth: 3.87
    weight: 3
    price: 0.00128
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 2.5, position: 2}
      V3: {cpu: 0.5, storage: 0.6, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 3.26
    weight: 12
    price: 0.000159
  slice-2-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 2.5, position: 2}
      V3: {cpu: 0.5, storage: 0.6, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 3.26
    weight: 6
    price: 0.000638
  slice-2-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 3.2, position: 1}
      V2: {cpu: 1.0, storage: 2.5, position: 2}
      V3: {cpu: 0.5, storage: 0.6, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 3.26
    weight: 2
    price: 0.00128
arrivals:
  count: 850
  rate: 1
  mean_lifetime: 80.4
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
  lifetime: {distribution: pareto, shape: 2}
stream: 212
