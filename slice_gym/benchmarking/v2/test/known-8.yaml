version: 1
name: v2-test-known-8-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [9, 15]
    storage: [48, 80]
  link:
    bandwidth: [15, 25]
  duplex: shared
  override: true
  seed: 891196
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 5.9, position: 1}
      V2: {cpu: 3.0, storage: 25.8, position: 2}
      V3: {cpu: 3.0, storage: 26.2, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 14.9, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 8.5, position: 5}
    ingress_bandwidth: 4.74
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 0.8, position: 1}
      V2: {cpu: 2.0, storage: 12.1, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 5.7, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 2.2, position: 4}
    ingress_bandwidth: 4.68
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 13.9, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 7.5, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 23.8, position: 3}
    ingress_bandwidth: 6.71
    weight: 3
  slice-4:
    vnfs:
      V1: {cpu: 1.0, storage: 1.8, position: 1}
      V2: {cpu: 2.0, storage: 8.6, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 17.6, traffic_ratio: 0.5}
    ingress_bandwidth: 4.9
    weight: 3
arrivals:
  count: 1300
  rate: 1
  mean_lifetime: 127.9
  scale: [1]
stream: 821
