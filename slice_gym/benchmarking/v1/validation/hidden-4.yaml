version: 1
name: validation-hidden-4-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [4, 12]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 691396
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 0.5, position: 4}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 1.18
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
    ingress_bandwidth: 1.25
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
    ingress_bandwidth: 1.58
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 131.7
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
