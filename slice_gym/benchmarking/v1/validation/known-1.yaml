version: 1
name: validation-known-1-india35
network:
  topology: sndlib/india35
  node: {cpu: 16}
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 413174
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 6.97
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 0.5}
      V2: {cpu: 3.0, traffic_ratio: 1.25}
      V3: {cpu: 1.0, position: 3}
    ingress_bandwidth: 4.89
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, position: 3}
    ingress_bandwidth: 4.97
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 3.0, traffic_ratio: 0.75}
    ingress_bandwidth: 5.97
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 133.7
  scale: [0.75, 1, 1.25]
