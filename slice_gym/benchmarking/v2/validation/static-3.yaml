version: 1
name: v2-validation-static-3-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: 8
    storage: [32, 96]
    memory: [16, 48]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 225025
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 8.2, memory: 4.7, position: 1}
      V2: {cpu: 2.0, storage: 19.7, memory: 12.4, position: 2}
      V3: {cpu: 3.0, storage: 32.8, memory: 15.5, position: 3}
      V4: {cpu: 2.0, storage: 16.0, memory: 5.1, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 6.2, memory: 13.9, traffic_ratio: 0.5}
    ingress_bandwidth: 8.85
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 20.6, memory: 8.4, position: 1}
      V2: {cpu: 1.0, storage: 5.2, memory: 1.7, position: 2}
      V3: {cpu: 0.5, storage: 4.5, memory: 1.8, traffic_ratio: 1.25}
      V4: {cpu: 0.5, storage: 2.0, memory: 1.4, traffic_ratio: 0.5}
      V5: {cpu: 0.5, storage: 3.9, memory: 0.9, position: 5}
    ingress_bandwidth: 7.86
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 10.6, memory: 3.5, position: 1}
      V2: {cpu: 1.0, storage: 6.5, memory: 3.3, position: 2}
      V3: {cpu: 2.0, storage: 18.1, memory: 12.9, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 9.4, memory: 2.7, traffic_ratio: 0.5}
    ingress_bandwidth: 9.27
    weight: 2
arrivals:
  count: 74
  scale: [0.75, 1, 1.25]
stream: 310
