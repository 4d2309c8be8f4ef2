version: 1
name: test-hidden-6-geant
network:
  topology: sndlib/geant
  node: {cpu: 8}
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 875905
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 2.0, traffic_ratio: 1.5}
      V5: {cpu: 1.0, traffic_ratio: 0.5}
    ingress_bandwidth: 2.46
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
    ingress_bandwidth: 3.44
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 52.6
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
