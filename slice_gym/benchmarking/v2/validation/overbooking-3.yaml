version: 1
name: v2-validation-overbooking-3-polska
network:
  topology: sndlib/polska
  node:
    cpu: 8
    storage: [32, 96]
  link: {bandwidth: 20}
  duplex: shared
  override: true
  seed: 401860
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 6.0, position: 1}
      V2: {cpu: 3.0, storage: 36.7, position: 2}
      V3: {cpu: 1.0, storage: 4.7, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 2.8, traffic_ratio: 1.25}
    ingress_bandwidth: 2.3
    weight: 3
    price: 0.000581
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.15, period: 20.4, peak: 10.2, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 6.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 3.1, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 5.3, position: 3}
      V4: {cpu: 1.0, storage: 6.7, position: 4}
    ingress_bandwidth: 1.4
    weight: 3
    price: 0.000387
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.21, period: 20.4, peak: 5.95, noise: 0.35, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 5.6, position: 1}
      V2: {cpu: 2.0, storage: 11.7, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 15.8, traffic_ratio: 0.75}
    ingress_bandwidth: 1.87
    weight: 2
    price: 0.000581
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.39, period: 20.4, peak: 5.1, noise: 0.25, correlation: 0.8}
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 40.8
  scale: [0.5, 0.75, 1, 1.25, 1.5]
overbooking: {cpu: 2.5, storage: 2.5, bandwidth: 2.5, interval: 0.85}
stream: 316
