version: 1
name: v2-test-static-5-norway
network:
  topology: sndlib/norway
  node:
    cpu: [6, 18]
    storage: 64
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 171288
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.9, position: 1}
      V2: {cpu: 0.5, storage: 1.2, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 4.9, traffic_ratio: 1.5}
    ingress_bandwidth: 6.34
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 3.2, traffic_ratio: 1.25}
      V2: {cpu: 0.5, storage: 1.9, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.2, position: 3}
      V4: {cpu: 0.5, storage: 1.0, position: 4}
      V5: {cpu: 1.0, storage: 3.5, position: 5}
    ingress_bandwidth: 8.17
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 3.0, storage: 13.4, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 12.1, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 8.1, position: 3}
    ingress_bandwidth: 9.55
    weight: 3
arrivals:
  count: 85
  scale: [0.75, 1, 1.25]
stream: 520
