version: 1
name: test-static-4-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: 16
    storage: [32, 96]
    memory: [24, 40]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 255415
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.4, memory: 3.9, position: 1}
      V2: {cpu: 1.0, storage: 2.0, memory: 1.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 8.7, memory: 0.8, traffic_ratio: 0.5}
    ingress_bandwidth: 10.3
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 0.8, memory: 1.0, position: 1}
      V2: {cpu: 0.5, storage: 2.3, memory: 0.3, position: 2}
      V3: {cpu: 1.0, storage: 3.8, memory: 1.3, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 6.0, memory: 2.6, traffic_ratio: 0.75}
    ingress_bandwidth: 9.87
    weight: 1
arrivals:
  count: 73
  scale: [0.5, 0.75, 1, 1.25, 1.5]
