version: 1
name: test-static-8-geant
network:
  topology: sndlib/geant
  node:
    cpu: [4, 12]
    storage: [48, 80]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 227962
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 12.3, position: 1}
      V2: {cpu: 2.0, storage: 5.6, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 25.1, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 8.1, position: 4}
      V5: {cpu: 1.0, storage: 12.0, position: 5}
    ingress_bandwidth: 12.84
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 11.5, position: 1}
      V2: {cpu: 2.0, storage: 17.2, position: 2}
      V3: {cpu: 1.0, storage: 3.6, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 10.9, traffic_ratio: 0.5}
      V5: {cpu: 1.0, storage: 4.3, position: 5}
    ingress_bandwidth: 12.71
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 9.6, position: 1}
      V2: {cpu: 1.0, storage: 5.3, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 26.5, traffic_ratio: 1.5}
    ingress_bandwidth: 12.53
    weight: 3
arrivals:
  count: 40
  scale: [0.75, 1, 1.25]
