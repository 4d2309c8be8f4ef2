version: 1
name: v2-test-static-8-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [6, 18]
    storage: [48, 80]
  link:
    bandwidth: [30, 50]
  duplex: full
  override: true
  seed: 475619
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.3, position: 1}
      V2: {cpu: 0.5, storage: 0.8, position: 2}
      V3: {cpu: 0.5, storage: 1.8, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 3.3, traffic_ratio: 0.75}
      V5: {cpu: 1.0, storage: 1.7, position: 5}
    ingress_bandwidth: 9.42
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 1.6, traffic_ratio: 0.5}
      V2: {cpu: 0.5, storage: 0.7, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 9.6, position: 3}
    ingress_bandwidth: 7.65
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 4.8, position: 1}
      V2: {cpu: 2.0, storage: 3.3, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 10.5, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 9.4, position: 4}
    ingress_bandwidth: 6.16
    weight: 3
arrivals:
  count: 97
  scale: [1]
stream: 820
