version: 1
name: validation-known-2-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [6, 10]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 798627
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
    ingress_bandwidth: 7.36
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 4.42
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 124.4
  scale: [1]
