version: 1
name: v2-validation-known-1-india35
network:
  topology: sndlib/india35
  node:
    cpu: [4, 12]
    storage: [32, 96]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 779351
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 29.7, position: 1}
      V2: {cpu: 3.0, storage: 14.3, position: 2}
      V3: {cpu: 3.0, storage: 44.8, position: 3}
      V4: {cpu: 2.0, storage: 23.0, traffic_ratio: 0.5}
      V5: {cpu: 1.0, storage: 3.1, traffic_ratio: 1.25}
    ingress_bandwidth: 6.86
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 10.7, position: 1}
      V2: {cpu: 2.0, storage: 25.7, position: 2}
      V3: {cpu: 2.0, storage: 20.4, position: 3}
      V4: {cpu: 0.5, storage: 4.8, traffic_ratio: 1.5}
      V5: {cpu: 0.5, storage: 1.9, traffic_ratio: 1.25}
    ingress_bandwidth: 7.89
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 41.9
  scale: [1]
stream: 111
