version: 1
name: validation-hidden-5-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [6, 18]
    storage: [32, 96]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 379203
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.1, position: 1}
      V2: {cpu: 3.0, storage: 3.8, position: 2}
      V3: {cpu: 3.0, storage: 8.9, position: 3}
      V4: {cpu: 1.0, storage: 5.4, traffic_ratio: 0.5}
      V5: {cpu: 2.0, storage: 6.9, traffic_ratio: 1.5}
    ingress_bandwidth: 4.78
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 4.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 6.8, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 4.2, position: 3}
      V4: {cpu: 0.5, storage: 1.8, position: 4}
      V5: {cpu: 1.0, storage: 2.2, position: 5}
    ingress_bandwidth: 3.3
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 0.5, storage: 3.1, position: 1}
      V2: {cpu: 1.0, storage: 4.3, position: 2}
      V3: {cpu: 2.0, storage: 13.2, position: 3}
      V4: {cpu: 2.0, storage: 12.4, traffic_ratio: 0.5}
      V5: {cpu: 1.0, storage: 3.3, traffic_ratio: 1.5}
    ingress_bandwidth: 4.14
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 2.0, storage: 6.7, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 6.1, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 2.9, position: 3}
      V4: {cpu: 3.0, storage: 9.9, position: 4}
    ingress_bandwidth: 4.8
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 108.6
  scale: [0.5, 1, 1.5]
  lifetimes: hidden
