version: 1
name: v2-validation-known-8-polska
network:
  topology: sndlib/polska
  node:
    cpu: [9, 15]
    storage: [48, 80]
    memory: [24, 40]
  link: {bandwidth: 20}
  duplex: shared
  override: true
  seed: 109545
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.5, memory: 4.7, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 8.1, memory: 2.9, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 7.0, memory: 2.7, position: 3}
    ingress_bandwidth: 4.29
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 8.0, memory: 4.0, position: 1}
      V2: {cpu: 2.0, storage: 4.3, memory: 5.8, position: 2}
      V3: {cpu: 3.0, storage: 19.3, memory: 3.5, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 24.6, memory: 12.2, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 5.7, memory: 5.0, position: 5}
    ingress_bandwidth: 4.36
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 3.0, storage: 7.8, memory: 5.6, position: 1}
      V2: {cpu: 1.0, storage: 7.5, memory: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 18.2, memory: 4.0, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 19.6, memory: 15.5, position: 4}
      V5: {cpu: 3.0, storage: 21.4, memory: 8.6, position: 5}
    ingress_bandwidth: 3.91
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 23.7
  scale: [0.75, 1, 1.25]
stream: 811
