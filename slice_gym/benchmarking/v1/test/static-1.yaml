version: 1
name: test-static-1-geant
network:
  topology: sndlib/geant
  node:
    cpu: [6, 18]
    storage: [32, 96]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 322719
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 2.1, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 4.9, position: 3}
      V4: {cpu: 2.0, storage: 4.7, position: 4}
      V5: {cpu: 2.0, storage: 5.2, position: 5}
    ingress_bandwidth: 2.93
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 6.1, position: 1}
      V2: {cpu: 1.0, storage: 2.1, position: 2}
      V3: {cpu: 0.5, storage: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 6.5, traffic_ratio: 1.5}
      V5: {cpu: 1.0, storage: 6.2, position: 5}
    ingress_bandwidth: 2.45
    weight: 3
arrivals:
  count: 73
  scale: [0.5, 1, 1.5]
