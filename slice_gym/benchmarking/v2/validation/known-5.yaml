version: 1
name: v2-validation-known-5-garr201201
network:
  topology: topozoo/Garr201201
  node: {cpu: 8, storage: 64}
  link:
    bandwidth: [30, 50]
  duplex: shared
  override: true
  seed: 573302
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 6.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 1.7, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 5.7, position: 3}
    ingress_bandwidth: 7.61
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 7.8, position: 1}
      V2: {cpu: 1.0, storage: 4.4, position: 2}
      V3: {cpu: 1.0, storage: 4.4, traffic_ratio: 0.5}
      V4: {cpu: 0.5, storage: 1.1, traffic_ratio: 1.25}
    ingress_bandwidth: 6.34
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 10.2, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 18.9, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 4.8, position: 3}
    ingress_bandwidth: 7.58
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 3.0, storage: 15.3, position: 1}
      V2: {cpu: 1.0, storage: 4.9, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 5.2, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 11.6, position: 4}
    ingress_bandwidth: 9.23
    weight: 2
arrivals:
  count: 1000
  rate: 1
  mean_lifetime: 97.4
  scale: [1]
stream: 511
