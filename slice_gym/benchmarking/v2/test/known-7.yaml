version: 1
name: v2-test-known-7-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [9, 15]
    storage: [48, 80]
  link: {bandwidth: 40}
  duplex: full
  override: true
  seed: 814696
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 18.9, position: 1}
      V2: {cpu: 3.0, storage: 5.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 4.3, traffic_ratio: 0.5}
    ingress_bandwidth: 14.41
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 4.4, position: 1}
      V2: {cpu: 3.0, storage: 11.3, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 4.0, traffic_ratio: 1.25}
    ingress_bandwidth: 9.24
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 10.7, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 9.7, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 1.8, position: 3}
    ingress_bandwidth: 11.68
    weight: 1
arrivals:
  count: 950
  rate: 1
  mean_lifetime: 94.9
  scale: [0.5, 1, 1.5]
stream: 721
