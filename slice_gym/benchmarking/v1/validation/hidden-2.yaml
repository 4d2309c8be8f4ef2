version: 1
name: validation-hidden-2-internode
network:
  topology: topozoo/Internode
  node:
    cpu: [6, 18]
    storage: [32, 96]
    memory: [24, 40]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 697697
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 2.5, memory: 1.1, position: 1}
      V2: {cpu: 1.0, storage: 3.3, memory: 1.1, position: 2}
      V3: {cpu: 1.0, storage: 5.4, memory: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 1.6, memory: 0.6, traffic_ratio: 0.5}
      V5: {cpu: 0.5, storage: 2.0, memory: 1.8, traffic_ratio: 1.25}
    ingress_bandwidth: 1.5
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 1.1, memory: 1.4, position: 1}
      V2: {cpu: 0.5, storage: 1.8, memory: 1.1, position: 2}
      V3: {cpu: 1.0, storage: 1.6, memory: 3.8, position: 3}
      V4: {cpu: 0.5, storage: 2.4, memory: 0.6, traffic_ratio: 1.25}
      V5: {cpu: 1.0, storage: 3.3, memory: 2.1, traffic_ratio: 0.5}
    ingress_bandwidth: 1.62
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 118.2
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
