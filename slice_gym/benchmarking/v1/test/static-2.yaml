version: 1
name: test-static-2-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [6, 10]
    storage: [48, 80]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 972745
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 8.1, position: 1}
      V2: {cpu: 2.0, storage: 8.1, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 13.2, traffic_ratio: 1.25}
    ingress_bandwidth: 10.16
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 17.8, position: 1}
      V2: {cpu: 3.0, storage: 5.4, position: 2}
      V3: {cpu: 3.0, storage: 26.2, position: 3}
      V4: {cpu: 1.0, storage: 7.4, traffic_ratio: 0.75}
      V5: {cpu: 3.0, storage: 12.2, traffic_ratio: 1.5}
    ingress_bandwidth: 7.08
    weight: 3
arrivals:
  count: 37
  scale: [0.5, 1, 1.5]
