version: 1
name: v2-validation-known-2-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [4, 12]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 884722
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, traffic_ratio: 1.25}
    ingress_bandwidth: 20.59
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 0.5, position: 3}
    ingress_bandwidth: 11.92
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 0.5}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 0.5, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 14.39
    weight: 3
arrivals:
  count: 1250
  rate: 1
  mean_lifetime: 121.6
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 211
