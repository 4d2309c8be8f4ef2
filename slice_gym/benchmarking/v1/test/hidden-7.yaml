version: 1
name: test-hidden-7-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [9, 15]
    storage: [32, 96]
    memory: 32
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 977660
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 1.8, memory: 2.2, position: 1}
      V2: {cpu: 0.5, storage: 1.7, memory: 1.2, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 1.5, memory: 1.3, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 4.5, memory: 1.5, position: 4}
    ingress_bandwidth: 2.92
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 6.2, memory: 4.1, position: 1}
      V2: {cpu: 0.5, storage: 1.1, memory: 0.9, position: 2}
      V3: {cpu: 0.5, storage: 2.8, memory: 1.2, position: 3}
      V4: {cpu: 1.0, storage: 6.0, memory: 1.6, traffic_ratio: 0.75}
      V5: {cpu: 0.5, storage: 3.3, memory: 1.2, traffic_ratio: 0.5}
    ingress_bandwidth: 4.0
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 116.2
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
