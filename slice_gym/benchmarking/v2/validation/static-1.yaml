version: 1
name: v2-validation-static-1-polska
network:
  topology: sndlib/polska
  node:
    cpu: [6, 10]
    storage: [32, 96]
    memory: [24, 40]
  link:
    bandwidth: [20, 60]
  duplex: full
  override: true
  seed: 701737
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 12.3, memory: 3.4, traffic_ratio: 0.75}
      V2: {cpu: 0.5, storage: 4.5, memory: 1.2, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 3.2, memory: 1.0, position: 3}
    ingress_bandwidth: 7.81
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 11.6, memory: 4.3, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 9.7, memory: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 2.9, memory: 2.9, position: 3}
    ingress_bandwidth: 6.02
    weight: 2
arrivals:
  count: 39
  scale: [0.75, 1, 1.25]
stream: 110
