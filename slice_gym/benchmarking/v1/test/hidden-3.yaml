version: 1
name: test-hidden-3-norway
network:
  topology: sndlib/norway
  node:
    cpu: [8, 24]
    storage: [32, 96]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 174172
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 5.6, position: 1}
      V2: {cpu: 3.0, storage: 10.6, position: 2}
      V3: {cpu: 3.0, storage: 12.2, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 7.5, traffic_ratio: 0.75}
      V5: {cpu: 1.0, storage: 4.9, position: 5}
    ingress_bandwidth: 1.33
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 5.1, position: 1}
      V2: {cpu: 3.0, storage: 15.9, position: 2}
      V3: {cpu: 2.0, storage: 10.1, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 12.3, traffic_ratio: 0.5}
      V5: {cpu: 2.0, storage: 6.7, position: 5}
    ingress_bandwidth: 1.43
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 1.8, position: 1}
      V2: {cpu: 1.0, storage: 4.5, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 4.0, traffic_ratio: 1.5}
    ingress_bandwidth: 1.26
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 1.0, storage: 2.5, position: 1}
      V2: {cpu: 2.0, storage: 9.3, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.5, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 1.3, position: 4}
      V5: {cpu: 1.0, storage: 5.3, position: 5}
    ingress_bandwidth: 1.11
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 68.8
  scale: [0.5, 1, 1.5]
  lifetimes: hidden
