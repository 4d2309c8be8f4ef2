version: 1
name: validation-hidden-1-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [4, 12]
    storage: 64
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 31090
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 5.4, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 6.0, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 7.2, position: 3}
      V4: {cpu: 2.0, storage: 9.8, position: 4}
      V5: {cpu: 1.0, storage: 4.5, position: 5}
    ingress_bandwidth: 5.25
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 7.7, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 7.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 7.6, position: 3}
      V4: {cpu: 1.0, storage: 4.1, position: 4}
    ingress_bandwidth: 5.63
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 6.9, position: 1}
      V2: {cpu: 3.0, storage: 4.8, position: 2}
      V3: {cpu: 2.0, storage: 12.8, position: 3}
      V4: {cpu: 1.0, storage: 5.4, traffic_ratio: 1.25}
      V5: {cpu: 1.0, storage: 2.5, traffic_ratio: 0.5}
    ingress_bandwidth: 6.01
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 1.0, storage: 1.9, position: 1}
      V2: {cpu: 0.5, storage: 3.9, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.9, traffic_ratio: 0.5}
    ingress_bandwidth: 5.24
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 129.7
  scale: [0.5, 0.75, 1, 1.25, 1.5]
  lifetimes: hidden
