version: 1
name: validation-known-5-garr201201
network:
  topology: topozoo/Garr201201
  node: {cpu: 8}
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 915337
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, traffic_ratio: 0.75}
    ingress_bandwidth: 4.28
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 0.5, traffic_ratio: 0.75}
      V4: {cpu: 0.5, position: 4}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 3.72
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 118.2
  scale: [0.5, 1, 1.5]
