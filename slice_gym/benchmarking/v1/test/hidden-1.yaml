version: 1
name: test-hidden-1-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [6, 18]
    storage: [48, 80]
    memory: [24, 40]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 82311
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.7, memory: 1.6, position: 1}
      V2: {cpu: 3.0, storage: 16.6, memory: 4.3, position: 2}
      V3: {cpu: 3.0, storage: 9.6, memory: 2.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 1.4, memory: 3.1, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 5.6, memory: 3.6, position: 5}
    ingress_bandwidth: 3.02
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 4.1, memory: 8.1, position: 1}
      V2: {cpu: 0.5, storage: 1.9, memory: 2.0, position: 2}
      V3: {cpu: 2.0, storage: 8.8, memory: 2.8, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 1.9, memory: 0.9, traffic_ratio: 1.5}
      V5: {cpu: 0.5, storage: 2.0, memory: 0.9, position: 5}
    ingress_bandwidth: 2.65
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 3.2, memory: 4.1, position: 1}
      V2: {cpu: 0.5, storage: 1.7, memory: 1.4, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 9.8, memory: 2.6, traffic_ratio: 1.25}
      V4: {cpu: 0.5, storage: 0.8, memory: 1.9, position: 4}
    ingress_bandwidth: 2.4
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 112.6
  scale: [1]
  lifetimes: hidden
