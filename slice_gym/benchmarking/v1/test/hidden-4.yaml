version: 1
name: test-hidden-4-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [4, 12]
    storage: [32, 96]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 596226
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 9.4, position: 1}
      V2: {cpu: 1.0, storage: 7.9, position: 2}
      V3: {cpu: 1.0, storage: 4.1, position: 3}
      V4: {cpu: 2.0, storage: 12.0, traffic_ratio: 0.75}
      V5: {cpu: 2.0, storage: 7.0, traffic_ratio: 1.25}
    ingress_bandwidth: 6.51
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 5.2, position: 1}
      V2: {cpu: 1.0, storage: 2.2, position: 2}
      V3: {cpu: 2.0, storage: 3.6, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 1.3, traffic_ratio: 1.25}
    ingress_bandwidth: 6.35
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 19.8, position: 1}
      V2: {cpu: 1.0, storage: 7.6, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 26.1, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 12.3, position: 4}
      V5: {cpu: 1.0, storage: 7.7, position: 5}
    ingress_bandwidth: 8.61
    weight: 1
  slice-4:
    vnfs:
      V1: {cpu: 3.0, storage: 23.0, position: 1}
      V2: {cpu: 1.0, storage: 3.7, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 22.4, traffic_ratio: 0.5}
    ingress_bandwidth: 7.88
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 150.2
  scale: [0.75, 1, 1.25]
  lifetimes: hidden
