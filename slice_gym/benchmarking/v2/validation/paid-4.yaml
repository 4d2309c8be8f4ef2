version: 1
name: v2-validation-paid-4-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [9, 15]
    storage: 64
  link:
    bandwidth: [10, 30]
  duplex: full
  override: true
  seed: 746152
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, position: 1}
      V2: {cpu: 0.5, storage: 1.7, position: 2}
      V3: {cpu: 1.0, storage: 1.7, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 1.3, traffic_ratio: 1.5}
    ingress_bandwidth: 5.18
    weight: 6
    price: 0.000109
  slice-1-price-3:
    vnfs:
      V1: {cpu: 1.0, storage: 3.5, position: 1}
      V2: {cpu: 0.5, storage: 1.7, position: 2}
      V3: {cpu: 1.0, storage: 1.7, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 1.3, traffic_ratio: 1.5}
    ingress_bandwidth: 5.18
    weight: 2
    price: 0.000328
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 7.2, position: 1}
      V2: {cpu: 0.5, storage: 2.7, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 3.6, traffic_ratio: 0.75}
    ingress_bandwidth: 5.97
    weight: 9
    price: 0.000109
  slice-2-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 7.2, position: 1}
      V2: {cpu: 0.5, storage: 2.7, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 3.6, traffic_ratio: 0.75}
    ingress_bandwidth: 5.97
    weight: 3
    price: 0.000328
  slice-3-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 8.8, position: 1}
      V2: {cpu: 1.0, storage: 3.8, position: 2}
      V3: {cpu: 3.0, storage: 13.4, position: 3}
      V4: {cpu: 3.0, storage: 4.7, traffic_ratio: 1.25}
      V5: {cpu: 3.0, storage: 9.7, traffic_ratio: 1.5}
    ingress_bandwidth: 5.57
    weight: 9
    price: 0.000109
  slice-3-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 8.8, position: 1}
      V2: {cpu: 1.0, storage: 3.8, position: 2}
      V3: {cpu: 3.0, storage: 13.4, position: 3}
      V4: {cpu: 3.0, storage: 4.7, traffic_ratio: 1.25}
      V5: {cpu: 3.0, storage: 9.7, traffic_ratio: 1.5}
    ingress_bandwidth: 5.57
    weight: 3
    price: 0.000328
  slice-4-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 10.1, position: 1}
      V2: {cpu: 2.0, storage: 11.8, position: 2}
      V3: {cpu: 2.0, storage: 4.8, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 5.2, traffic_ratio: 0.5}
    ingress_bandwidth: 5.4
    weight: 3
    price: 0.000109
  slice-4-price-3:
    vnfs:
      V1: {cpu: 2.0, storage: 10.1, position: 1}
      V2: {cpu: 2.0, storage: 11.8, position: 2}
      V3: {cpu: 2.0, storage: 4.8, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 5.2, traffic_ratio: 0.5}
    ingress_bandwidth: 5.4
    weight: 1
    price: 0.000328
arrivals:
  count: 1350
  rate: 1
  mean_lifetime: 133.6
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
  lifetime: {distribution: pareto, shape: 2.5}
stream: 412
