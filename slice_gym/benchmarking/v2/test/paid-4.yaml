version: 1
name: v2-test-paid-4-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [4, 12]
    storage: 64
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 538035
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 5.2, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 1.5, position: 4}
      V5: {cpu: 1.0, storage: 5.3, position: 5}
    ingress_bandwidth: 7.78
    weight: 6
    price: 4.58e-05
  slice-1-price-4:
    vnfs:
      V1: {cpu: 0.5, storage: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 5.2, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 1.5, position: 4}
      V5: {cpu: 1.0, storage: 5.3, position: 5}
    ingress_bandwidth: 7.78
    weight: 3
    price: 0.000183
  slice-1-price-8:
    vnfs:
      V1: {cpu: 0.5, storage: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 5.2, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 1.5, position: 4}
      V5: {cpu: 1.0, storage: 5.3, position: 5}
    ingress_bandwidth: 7.78
    weight: 1
    price: 0.000366
  slice-2-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 21.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 2.8, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 5.5, position: 3}
    ingress_bandwidth: 10.97
    weight: 6
    price: 4.58e-05
  slice-2-price-4:
    vnfs:
      V1: {cpu: 3.0, storage: 21.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 2.8, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 5.5, position: 3}
    ingress_bandwidth: 10.97
    weight: 3
    price: 0.000183
  slice-2-price-8:
    vnfs:
      V1: {cpu: 3.0, storage: 21.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 2.8, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 5.5, position: 3}
    ingress_bandwidth: 10.97
    weight: 1
    price: 0.000366
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 14.3, position: 1}
      V2: {cpu: 2.0, storage: 13.7, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 7.2, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 10.5, position: 4}
    ingress_bandwidth: 6.82
    weight: 6
    price: 4.58e-05
  slice-3-price-4:
    vnfs:
      V1: {cpu: 3.0, storage: 14.3, position: 1}
      V2: {cpu: 2.0, storage: 13.7, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 7.2, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 10.5, position: 4}
    ingress_bandwidth: 6.82
    weight: 3
    price: 0.000183
  slice-3-price-8:
    vnfs:
      V1: {cpu: 3.0, storage: 14.3, position: 1}
      V2: {cpu: 2.0, storage: 13.7, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 7.2, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 10.5, position: 4}
    ingress_bandwidth: 6.82
    weight: 1
    price: 0.000366
  slice-4-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 14.6, position: 1}
      V2: {cpu: 2.0, storage: 15.7, position: 2}
      V3: {cpu: 1.0, storage: 3.1, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 4.6, traffic_ratio: 0.5}
      V5: {cpu: 2.0, storage: 11.9, position: 5}
    ingress_bandwidth: 7.73
    weight: 18
    price: 4.58e-05
  slice-4-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 14.6, position: 1}
      V2: {cpu: 2.0, storage: 15.7, position: 2}
      V3: {cpu: 1.0, storage: 3.1, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 4.6, traffic_ratio: 0.5}
      V5: {cpu: 2.0, storage: 11.9, position: 5}
    ingress_bandwidth: 7.73
    weight: 9
    price: 0.000183
  slice-4-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 14.6, position: 1}
      V2: {cpu: 2.0, storage: 15.7, position: 2}
      V3: {cpu: 1.0, storage: 3.1, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 4.6, traffic_ratio: 0.5}
      V5: {cpu: 2.0, storage: 11.9, position: 5}
    ingress_bandwidth: 7.73
    weight: 3
    price: 0.000366
arrivals:
  count: 1250
  rate: 1
  mean_lifetime: 122.0
  scale: [0.5, 1, 1.5]
  lifetimes: hidden
  lifetime: {distribution: pareto, shape: 2}
stream: 422
