version: 1
name: v2-validation-known-3-internode
network:
  topology: topozoo/Internode
  node:
    cpu: 16
    storage: 64
    memory: [24, 40]
  link:
    bandwidth: [20, 60]
  duplex: full
  override: true
  seed: 472338
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 1.9, memory: 1.7, position: 1}
      V2: {cpu: 0.5, storage: 1.4, memory: 0.4, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 7.7, memory: 4.9, traffic_ratio: 1.25}
    ingress_bandwidth: 11.32
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 2.9, memory: 1.8, position: 1}
      V2: {cpu: 1.0, storage: 2.2, memory: 1.3, position: 2}
      V3: {cpu: 3.0, storage: 8.6, memory: 7.6, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 4.2, memory: 1.2, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 7.4, memory: 4.0, position: 5}
    ingress_bandwidth: 13.68
    weight: 1
arrivals:
  count: 900
  rate: 1
  mean_lifetime: 87.1
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 311
