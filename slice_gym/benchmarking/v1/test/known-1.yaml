version: 1
name: test-known-1-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [6, 18]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 705379
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      V3: {cpu: 1.0, traffic_ratio: 1.5}
    ingress_bandwidth: 5.97
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, traffic_ratio: 0.75}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 9.55
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 3.0, traffic_ratio: 0.75}
      V5: {cpu: 3.0, traffic_ratio: 1.5}
    ingress_bandwidth: 9.96
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 8.95
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 58.8
  scale: [0.5, 0.75, 1, 1.25, 1.5]
