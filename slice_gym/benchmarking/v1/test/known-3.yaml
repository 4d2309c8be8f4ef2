version: 1
name: test-known-3-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [6, 18]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 791104
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.5}
      V3: {cpu: 0.5, traffic_ratio: 0.75}
    ingress_bandwidth: 5.04
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 3.15
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 48.0
  scale: [0.5, 1, 1.5]
