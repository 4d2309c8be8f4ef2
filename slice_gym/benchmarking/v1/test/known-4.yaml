version: 1
name: test-known-4-norway
network:
  topology: sndlib/norway
  node:
    cpu: [9, 15]
    storage: 64
    memory: [24, 40]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 383434
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 10.4, memory: 2.6, position: 1}
      V2: {cpu: 1.0, storage: 3.2, memory: 1.7, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 3.0, memory: 0.9, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 5.9, memory: 2.7, position: 4}
    ingress_bandwidth: 4.93
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 2.3, memory: 0.7, position: 1}
      V2: {cpu: 1.0, storage: 2.1, memory: 2.0, position: 2}
      V3: {cpu: 1.0, storage: 4.9, memory: 1.3, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 4.8, memory: 3.2, traffic_ratio: 1.25}
    ingress_bandwidth: 4.48
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 144.2
  scale: [0.75, 1, 1.25]
