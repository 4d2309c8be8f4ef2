version: 1
name: test-hidden-2-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [9, 15]
    storage: 64
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 611469
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 11.0, position: 1}
      V2: {cpu: 3.0, storage: 4.1, position: 2}
      V3: {cpu: 1.0, storage: 4.3, position: 3}
      V4: {cpu: 2.0, storage: 6.4, traffic_ratio: 0.75}
      V5: {cpu: 2.0, storage: 11.9, traffic_ratio: 1.25}
    ingress_bandwidth: 6.25
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 3.8, position: 1}
      V2: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 14.5, traffic_ratio: 1.5}
    ingress_bandwidth: 4.82
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 0.5, storage: 2.7, position: 1}
      V2: {cpu: 0.5, storage: 1.5, position: 2}
      V3: {cpu: 2.0, storage: 6.8, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 4.1, traffic_ratio: 0.5}
    ingress_bandwidth: 7.64
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 33.2
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
