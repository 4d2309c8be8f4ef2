version: 1
name: test-known-2-germany50
network:
  topology: sndlib/germany50
  node: {cpu: 12}
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 506222
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.5}
      V2: {cpu: 3.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, position: 3}
    ingress_bandwidth: 25.34
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 3.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 17.64
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 115.2
  scale: [0.75, 1, 1.25]
