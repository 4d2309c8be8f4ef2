version: 1
name: v2-test-static-3-germany50
network:
  topology: sndlib/germany50
  node: {cpu: 12}
  link:
    bandwidth: [10, 30]
  duplex: full
  override: true
  seed: 624801
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 6.01
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, position: 2}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 1.0, traffic_ratio: 1.5}
      V5: {cpu: 2.0, traffic_ratio: 0.75}
    ingress_bandwidth: 5.13
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
      V4: {cpu: 2.0, position: 4}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 6.26
    weight: 1
arrivals:
  count: 126
  scale: [0.5, 1, 1.5]
stream: 320
