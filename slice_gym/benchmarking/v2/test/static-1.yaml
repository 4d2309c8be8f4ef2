version: 1
name: v2-test-static-1-geant
network:
  topology: sndlib/geant
  node:
    cpu: [4, 12]
  link: {bandwidth: 20}
  duplex: full
  override: true
  seed: 576732
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 10.25
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, traffic_ratio: 0.5}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 8.8
    weight: 2
arrivals:
  count: 32
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 120
