version: 1
name: validation-known-4-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [8, 24]
    storage: 64
    memory: [24, 40]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 728527
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 1.2, memory: 1.8, position: 1}
      V2: {cpu: 1.0, storage: 3.8, memory: 0.7, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 1.5, memory: 1.2, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 2.3, memory: 1.4, position: 4}
      V5: {cpu: 2.0, storage: 3.4, memory: 1.2, position: 5}
    ingress_bandwidth: 1.4
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 3.8, memory: 0.8, position: 1}
      V2: {cpu: 2.0, storage: 2.1, memory: 2.8, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 1.0, memory: 1.2, traffic_ratio: 1.25}
    ingress_bandwidth: 1.32
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 0.8, memory: 1.3, position: 1}
      V2: {cpu: 1.0, storage: 2.7, memory: 1.5, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 2.3, memory: 0.7, traffic_ratio: 1.5}
    ingress_bandwidth: 1.06
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 204.7
  scale: [1]
