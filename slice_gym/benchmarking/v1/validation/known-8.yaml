version: 1
name: validation-known-8-polska
network:
  topology: sndlib/polska
  node:
    cpu: [6, 18]
    storage: [32, 96]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 870718
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 6.4, traffic_ratio: 1.5}
      V2: {cpu: 0.5, storage: 1.2, traffic_ratio: 1.25}
      V3: {cpu: 0.5, storage: 3.0, position: 3}
      V4: {cpu: 2.0, storage: 8.3, position: 4}
      V5: {cpu: 1.0, storage: 5.0, position: 5}
    ingress_bandwidth: 1.56
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 5.4, position: 1}
      V2: {cpu: 2.0, storage: 10.8, position: 2}
      V3: {cpu: 1.0, storage: 5.7, position: 3}
      V4: {cpu: 2.0, storage: 8.2, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 8.8, traffic_ratio: 0.75}
    ingress_bandwidth: 1.06
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 32.6
  scale: [1]
