version: 1
name: v2-test-known-5-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [6, 10]
  link:
    bandwidth: [15, 25]
  duplex: full
  override: true
  seed: 440474
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 3.0, traffic_ratio: 1.5}
      V5: {cpu: 3.0, traffic_ratio: 0.75}
    ingress_bandwidth: 6.99
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 0.75}
      V4: {cpu: 1.0, traffic_ratio: 0.5}
    ingress_bandwidth: 5.22
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 1.0, traffic_ratio: 1.25}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 5.55
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, position: 3}
    ingress_bandwidth: 4.94
    weight: 2
arrivals:
  count: 1350
  rate: 1
  mean_lifetime: 131.1
  scale: [0.75, 1, 1.25]
stream: 521
