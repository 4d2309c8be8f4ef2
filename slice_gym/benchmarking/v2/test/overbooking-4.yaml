version: 1
name: v2-test-overbooking-4-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [6, 18]
    storage: 64
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 446700
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 12.2, position: 1}
      V2: {cpu: 2.0, storage: 8.1, position: 2}
      V3: {cpu: 2.0, storage: 4.9, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 5.3, traffic_ratio: 0.5}
    ingress_bandwidth: 1.23
    weight: 2
    price: 0.000396
    sla_penalty: 5
    traffic: {mean: 0.55, amplitude: 0.25, period: 75.12, peak: 28.17, noise: 0.35, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 1.5, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 14.9, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 4.6, position: 3}
      V4: {cpu: 0.5, storage: 2.5, position: 4}
    ingress_bandwidth: 1.82
    weight: 2
    price: 0.000264
    sla_penalty: 5
    traffic: {mean: 0.45, amplitude: 0.34, period: 75.12, peak: 9.39, noise: 0.15, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 2.7, position: 1}
      V2: {cpu: 3.0, storage: 7.1, position: 2}
      V3: {cpu: 2.0, storage: 15.2, position: 3}
      V4: {cpu: 3.0, storage: 5.0, traffic_ratio: 1.5}
      V5: {cpu: 2.0, storage: 6.5, traffic_ratio: 1.25}
    ingress_bandwidth: 1.52
    weight: 2
    price: 0.000396
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.18, period: 75.12, peak: 68.86, noise: 0.25, correlation: 0.8}
  slice-4:
    vnfs:
      V1: {cpu: 1.0, storage: 6.3, position: 1}
      V2: {cpu: 2.0, storage: 4.6, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 14.4, traffic_ratio: 1.25}
    ingress_bandwidth: 1.51
    weight: 3
    price: 0.000264
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.31, period: 75.12, peak: 18.78, noise: 0.35, correlation: 0.8}
arrivals:
  count: 800
  rate: 1
  mean_lifetime: 75.2
  scale: [0.5, 1, 1.5]
overbooking: {cpu: 2.5, storage: 2.5, bandwidth: 2.5, interval: 3.13}
stream: 426
