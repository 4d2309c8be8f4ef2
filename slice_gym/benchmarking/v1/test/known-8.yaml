version: 1
name: test-known-8-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [8, 24]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 497360
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
    ingress_bandwidth: 5.34
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 3.0, traffic_ratio: 1.5}
    ingress_bandwidth: 5.7
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 5.52
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 0.5, position: 2}
      V3: {cpu: 0.5, position: 3}
      V4: {cpu: 2.0, traffic_ratio: 0.75}
      V5: {cpu: 1.0, traffic_ratio: 1.25}
    ingress_bandwidth: 4.26
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 86.6
  scale: [1]
