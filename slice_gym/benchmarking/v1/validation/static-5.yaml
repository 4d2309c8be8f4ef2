version: 1
name: validation-static-5-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [6, 10]
    storage: [48, 80]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 697992
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 19.9, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 11.9, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 16.4, position: 3}
      V4: {cpu: 2.0, storage: 12.3, position: 4}
      V5: {cpu: 3.0, storage: 18.6, position: 5}
    ingress_bandwidth: 23.04
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 9.1, position: 1}
      V2: {cpu: 2.0, storage: 8.4, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 24.8, traffic_ratio: 1.5}
    ingress_bandwidth: 21.12
    weight: 2
arrivals:
  count: 38
  scale: [0.75, 1, 1.25]
