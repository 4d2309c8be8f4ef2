version: 1
name: v2-test-known-4-norway
network:
  topology: sndlib/norway
  node:
    cpu: 8
    storage: [32, 96]
    memory: 32
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 638128
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 3.8, memory: 2.6, position: 1}
      V2: {cpu: 0.5, storage: 4.8, memory: 3.1, position: 2}
      V3: {cpu: 1.0, storage: 3.3, memory: 4.9, position: 3}
      V4: {cpu: 2.0, storage: 14.7, memory: 3.7, traffic_ratio: 0.75}
      V5: {cpu: 0.5, storage: 4.9, memory: 2.6, traffic_ratio: 1.25}
    ingress_bandwidth: 8.51
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 4.6, memory: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 3.0, memory: 2.2, position: 2}
      V3: {cpu: 2.0, storage: 16.4, memory: 10.4, position: 3}
      V4: {cpu: 1.0, storage: 5.1, memory: 2.1, traffic_ratio: 1.5}
      V5: {cpu: 0.5, storage: 3.2, memory: 0.7, traffic_ratio: 1.25}
    ingress_bandwidth: 7.46
    weight: 2
arrivals:
  count: 700
  rate: 1
  mean_lifetime: 69.1
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 421
