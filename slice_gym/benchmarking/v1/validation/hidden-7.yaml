version: 1
name: validation-hidden-7-polska
network:
  topology: sndlib/polska
  node:
    cpu: [8, 24]
    storage: [48, 80]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 578735
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 7.3, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.0, position: 3}
    ingress_bandwidth: 1.96
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 3.7, traffic_ratio: 1.25}
      V2: {cpu: 0.5, storage: 0.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 4.4, position: 3}
    ingress_bandwidth: 2.08
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 6.1, traffic_ratio: 1.5}
      V2: {cpu: 3.0, storage: 5.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 5.0, position: 3}
      V4: {cpu: 3.0, storage: 8.6, position: 4}
    ingress_bandwidth: 1.89
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 57.9
  scale: [0.5, 1, 1.5]
  lifetimes: hidden
