version: 1
name: test-hidden-8-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [6, 18]
    storage: [32, 96]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 680647
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.3, position: 1}
      V2: {cpu: 1.0, storage: 2.2, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 1.3, traffic_ratio: 1.5}
    ingress_bandwidth: 3.53
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 1.9, position: 1}
      V2: {cpu: 2.0, storage: 8.2, position: 2}
      V3: {cpu: 0.5, storage: 0.8, position: 3}
      V4: {cpu: 1.0, storage: 2.2, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 2.6, traffic_ratio: 1.5}
    ingress_bandwidth: 3.45
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 4.6, position: 1}
      V2: {cpu: 1.0, storage: 4.1, position: 2}
      V3: {cpu: 3.0, storage: 9.5, position: 3}
      V4: {cpu: 3.0, storage: 3.3, traffic_ratio: 0.5}
      V5: {cpu: 3.0, storage: 16.4, traffic_ratio: 1.5}
    ingress_bandwidth: 3.81
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 3.0, storage: 4.9, position: 1}
      V2: {cpu: 1.0, storage: 5.6, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 2.8, traffic_ratio: 1.5}
    ingress_bandwidth: 2.18
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 144.7
  scale: [0.5, 1, 1.5]
  lifetimes: hidden
