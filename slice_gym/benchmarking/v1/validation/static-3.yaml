version: 1
name: validation-static-3-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [4, 12]
    storage: [48, 80]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 156917
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 15.1, position: 1}
      V2: {cpu: 1.0, storage: 6.8, position: 2}
      V3: {cpu: 1.0, storage: 3.3, position: 3}
      V4: {cpu: 3.0, storage: 13.0, traffic_ratio: 0.75}
      V5: {cpu: 3.0, storage: 12.5, traffic_ratio: 1.5}
    ingress_bandwidth: 9.78
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 10.2, position: 1}
      V2: {cpu: 3.0, storage: 9.6, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 17.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 3.4, position: 4}
    ingress_bandwidth: 11.35
    weight: 2
arrivals:
  count: 84
  scale: [0.5, 0.75, 1, 1.25, 1.5]
