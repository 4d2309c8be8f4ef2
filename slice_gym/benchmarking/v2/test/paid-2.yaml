version: 1
name: v2-test-paid-2-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [9, 15]
    storage: [32, 96]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 901731
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 4.8, position: 1}
      V2: {cpu: 3.0, storage: 6.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 8.1, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 16.1, position: 4}
    ingress_bandwidth: 2.99
    weight: 6
    price: 0.000207
  slice-1-price-4:
    vnfs:
      V1: {cpu: 1.0, storage: 4.8, position: 1}
      V2: {cpu: 3.0, storage: 6.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 8.1, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 16.1, position: 4}
    ingress_bandwidth: 2.99
    weight: 3
    price: 0.00083
  slice-1-price-8:
    vnfs:
      V1: {cpu: 1.0, storage: 4.8, position: 1}
      V2: {cpu: 3.0, storage: 6.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 8.1, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 16.1, position: 4}
    ingress_bandwidth: 2.99
    weight: 1
    price: 0.00166
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.3, position: 1}
      V2: {cpu: 2.0, storage: 11.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 8.3, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 2.1, position: 4}
      V5: {cpu: 1.0, storage: 4.4, position: 5}
    ingress_bandwidth: 1.81
    weight: 12
    price: 0.000207
  slice-2-price-4:
    vnfs:
      V1: {cpu: 2.0, storage: 3.3, position: 1}
      V2: {cpu: 2.0, storage: 11.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 8.3, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 2.1, position: 4}
      V5: {cpu: 1.0, storage: 4.4, position: 5}
    ingress_bandwidth: 1.81
    weight: 6
    price: 0.00083
  slice-2-price-8:
    vnfs:
      V1: {cpu: 2.0, storage: 3.3, position: 1}
      V2: {cpu: 2.0, storage: 11.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 8.3, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 2.1, position: 4}
      V5: {cpu: 1.0, storage: 4.4, position: 5}
    ingress_bandwidth: 1.81
    weight: 2
    price: 0.00166
  slice-3-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 2.4, position: 1}
      V2: {cpu: 2.0, storage: 7.4, position: 2}
      V3: {cpu: 2.0, storage: 2.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 3.6, traffic_ratio: 1.25}
    ingress_bandwidth: 2.85
    weight: 12
    price: 0.000207
  slice-3-price-4:
    vnfs:
      V1: {cpu: 0.5, storage: 2.4, position: 1}
      V2: {cpu: 2.0, storage: 7.4, position: 2}
      V3: {cpu: 2.0, storage: 2.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 3.6, traffic_ratio: 1.25}
    ingress_bandwidth: 2.85
    weight: 6
    price: 0.00083
  slice-3-price-8:
    vnfs:
      V1: {cpu: 0.5, storage: 2.4, position: 1}
      V2: {cpu: 2.0, storage: 7.4, position: 2}
      V3: {cpu: 2.0, storage: 2.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 3.6, traffic_ratio: 1.25}
    ingress_bandwidth: 2.85
    weight: 2
    price: 0.00166
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 47.9
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
  lifetime: {distribution: lognormal, sigma: 1}
stream: 222
