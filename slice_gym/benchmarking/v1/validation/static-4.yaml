version: 1
name: validation-static-4-internode
network:
  topology: topozoo/Internode
  node:
    cpu: [6, 18]
    storage: [48, 80]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 891370
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.3, position: 1}
      V2: {cpu: 1.0, storage: 3.0, position: 2}
      V3: {cpu: 0.5, storage: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 6.1, traffic_ratio: 0.75}
    ingress_bandwidth: 5.06
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 6.8, position: 1}
      V2: {cpu: 1.0, storage: 2.0, position: 2}
      V3: {cpu: 2.0, storage: 6.9, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 17.9, traffic_ratio: 1.25}
      V5: {cpu: 1.0, storage: 3.7, position: 5}
    ingress_bandwidth: 6.88
    weight: 2
arrivals:
  count: 63
  scale: [0.5, 0.75, 1, 1.25, 1.5]
