version: 1
name: v2-validation-static-2-india35
network:
  topology: sndlib/india35
  node: {cpu: 16, storage: 64}
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 643644
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.8, position: 1}
      V2: {cpu: 0.5, storage: 1.6, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 1.5, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 6.1, position: 4}
      V5: {cpu: 1.0, storage: 1.2, position: 5}
    ingress_bandwidth: 6.89
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 2.4, traffic_ratio: 0.5}
      V2: {cpu: 3.0, storage: 6.1, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 3.7, position: 3}
      V4: {cpu: 3.0, storage: 3.1, position: 4}
      V5: {cpu: 2.0, storage: 1.5, position: 5}
    ingress_bandwidth: 7.38
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 3.0, storage: 2.9, position: 1}
      V2: {cpu: 3.0, storage: 2.6, position: 2}
      V3: {cpu: 3.0, storage: 7.6, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 5.4, traffic_ratio: 1.5}
    ingress_bandwidth: 5.63
    weight: 3
arrivals:
  count: 90
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 210
