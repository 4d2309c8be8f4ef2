version: 1
name: validation-hidden-3-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [6, 18]
    storage: 64
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 67746
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.5, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 6.7, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 7.6, position: 3}
    ingress_bandwidth: 2.23
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 4.4, position: 1}
      V2: {cpu: 2.0, storage: 12.6, position: 2}
      V3: {cpu: 3.0, storage: 9.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 4.0, traffic_ratio: 1.5}
    ingress_bandwidth: 2.45
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 3.0, storage: 7.2, position: 1}
      V2: {cpu: 3.0, storage: 20.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 13.6, traffic_ratio: 1.25}
    ingress_bandwidth: 2.51
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 93.4
  scale: [1]
  lifetimes: hidden
