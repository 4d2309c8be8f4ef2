version: 1
name: v2-validation-known-4-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [9, 15]
    storage: [48, 80]
  link:
    bandwidth: [10, 30]
  duplex: shared
  override: true
  seed: 484133
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.1, position: 1}
      V2: {cpu: 2.0, storage: 2.3, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 7.1, traffic_ratio: 0.75}
    ingress_bandwidth: 2.97
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 4.1, position: 1}
      V2: {cpu: 1.0, storage: 2.4, position: 2}
      V3: {cpu: 3.0, storage: 4.4, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 3.9, traffic_ratio: 1.25}
    ingress_bandwidth: 2.97
    weight: 1
arrivals:
  count: 1200
  rate: 1
  mean_lifetime: 119.5
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 411
