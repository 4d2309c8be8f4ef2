version: 1
name: v2-test-static-2-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [9, 15]
  link: {bandwidth: 20}
  duplex: full
  override: true
  seed: 662011
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 0.5, traffic_ratio: 1.25}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 1.63
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, traffic_ratio: 0.75}
    ingress_bandwidth: 1.42
    weight: 1
arrivals:
  count: 91
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 220
