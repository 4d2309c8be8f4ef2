version: 1
name: v2-test-static-7-geant
network:
  topology: sndlib/geant
  node:
    cpu: [6, 18]
  link:
    bandwidth: [10, 30]
  duplex: full
  override: true
  seed: 815046
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 9.28
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 3.0, traffic_ratio: 0.75}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 7.5
    weight: 1
arrivals:
  count: 53
  scale: [0.5, 1, 1.5]
stream: 720
