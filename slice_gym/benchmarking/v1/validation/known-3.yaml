version: 1
name: validation-known-3-internode
network:
  topology: topozoo/Internode
  node:
    cpu: [8, 24]
    storage: [32, 96]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 910977
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.9, position: 1}
      V2: {cpu: 0.5, storage: 1.6, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 1.4, traffic_ratio: 0.75}
    ingress_bandwidth: 2.68
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 2.3, position: 1}
      V2: {cpu: 1.0, storage: 1.6, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 1.7, traffic_ratio: 1.5}
    ingress_bandwidth: 2.33
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 129.8
  scale: [1]
