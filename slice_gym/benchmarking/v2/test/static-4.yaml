version: 1
name: v2-test-static-4-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [9, 15]
    storage: [48, 80]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 161896
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.6, position: 1}
      V2: {cpu: 2.0, storage: 7.3, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 2.3, traffic_ratio: 0.5}
    ingress_bandwidth: 4.27
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 11.5, position: 1}
      V2: {cpu: 2.0, storage: 6.7, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 16.3, traffic_ratio: 0.75}
    ingress_bandwidth: 6.38
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 5.7, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 5.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 1.6, position: 3}
    ingress_bandwidth: 6.04
    weight: 1
arrivals:
  count: 48
  scale: [0.5, 1, 1.5]
stream: 420
