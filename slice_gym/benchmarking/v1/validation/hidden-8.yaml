version: 1
name: validation-hidden-8-india35
network:
  topology: sndlib/india35
  node: {cpu: 16, storage: 64}
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 376973
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.5, position: 1}
      V2: {cpu: 0.5, storage: 1.7, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 4.7, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 0.7, position: 4}
    ingress_bandwidth: 2.82
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 1.8, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 3.3, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 2.5, position: 3}
    ingress_bandwidth: 4.46
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 210.4
  scale: [1]
  lifetimes: hidden
