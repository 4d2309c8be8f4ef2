version: 1
name: test-static-5-norway
network:
  topology: sndlib/norway
  node:
    cpu: [6, 10]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 529518
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 1.0, traffic_ratio: 0.5}
      V5: {cpu: 2.0, traffic_ratio: 0.75}
    ingress_bandwidth: 21.93
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 0.75}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 14.4
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 3.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 18.68
    weight: 3
arrivals:
  count: 56
  scale: [0.5, 0.75, 1, 1.25, 1.5]
