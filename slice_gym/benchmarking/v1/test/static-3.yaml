version: 1
name: test-static-3-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: 12
    storage: [48, 80]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 694017
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.4, traffic_ratio: 0.5}
      V2: {cpu: 0.5, storage: 1.9, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 15.8, position: 3}
      V4: {cpu: 1.0, storage: 1.8, position: 4}
      V5: {cpu: 1.0, storage: 4.7, position: 5}
    ingress_bandwidth: 8.1
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 8.8, position: 1}
      V2: {cpu: 3.0, storage: 16.9, position: 2}
      V3: {cpu: 2.0, storage: 8.2, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 7.8, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 10.4, position: 5}
    ingress_bandwidth: 7.05
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 3.0, storage: 21.1, position: 1}
      V2: {cpu: 1.0, storage: 6.3, position: 2}
      V3: {cpu: 1.0, storage: 4.1, position: 3}
      V4: {cpu: 2.0, storage: 16.1, traffic_ratio: 0.75}
      V5: {cpu: 2.0, storage: 8.8, traffic_ratio: 1.5}
    ingress_bandwidth: 9.23
    weight: 2
arrivals:
  count: 97
  scale: [0.75, 1, 1.25]
