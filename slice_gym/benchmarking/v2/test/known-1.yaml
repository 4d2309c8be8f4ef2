version: 1
name: v2-test-known-1-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: 8
    storage: [32, 96]
  link:
    bandwidth: [30, 50]
  duplex: shared
  override: true
  seed: 916256
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 6.1, position: 1}
      V2: {cpu: 0.5, storage: 3.0, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 4.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 10.8, position: 4}
      V5: {cpu: 0.5, storage: 4.9, position: 5}
    ingress_bandwidth: 3.73
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 3.0, position: 1}
      V2: {cpu: 0.5, storage: 4.1, position: 2}
      V3: {cpu: 0.5, storage: 6.1, position: 3}
      V4: {cpu: 0.5, storage: 1.9, traffic_ratio: 0.5}
      V5: {cpu: 2.0, storage: 14.8, traffic_ratio: 1.5}
    ingress_bandwidth: 6.17
    weight: 2
arrivals:
  count: 900
  rate: 1
  mean_lifetime: 86.7
  scale: [1]
stream: 121
