version: 1
name: test-known-7-geant
network:
  topology: sndlib/geant
  node:
    cpu: [4, 12]
    storage: 64
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 611980
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 4.3, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 7.8, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 6.2, position: 3}
      V4: {cpu: 0.5, storage: 3.8, position: 4}
    ingress_bandwidth: 7.32
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 12.5, position: 1}
      V2: {cpu: 3.0, storage: 16.6, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 12.9, traffic_ratio: 0.75}
    ingress_bandwidth: 6.97
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 5.3, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 5.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 15.0, position: 3}
      V4: {cpu: 3.0, storage: 14.9, position: 4}
      V5: {cpu: 1.0, storage: 5.1, position: 5}
    ingress_bandwidth: 6.7
    weight: 3
  slice-4:
    vnfs:
      V1: {cpu: 2.0, storage: 16.0, position: 1}
      V2: {cpu: 1.0, storage: 3.2, position: 2}
      V3: {cpu: 3.0, storage: 11.9, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 22.7, traffic_ratio: 1.5}
    ingress_bandwidth: 11.32
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 34.8
  scale: [0.5, 0.75, 1, 1.25, 1.5]
