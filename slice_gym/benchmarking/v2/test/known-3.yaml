version: 1
name: v2-test-known-3-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [6, 10]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 728543
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 0.5, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 2.0, traffic_ratio: 1.25}
    ingress_bandwidth: 4.15
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 0.5, traffic_ratio: 1.25}
      V4: {cpu: 1.0, traffic_ratio: 0.5}
    ingress_bandwidth: 5.65
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 0.5, position: 5}
    ingress_bandwidth: 5.96
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 0.5, traffic_ratio: 1.25}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 5.4
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 36.0
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 321
