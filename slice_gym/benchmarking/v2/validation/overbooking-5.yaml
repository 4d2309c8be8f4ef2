version: 1
name: v2-validation-overbooking-5-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [6, 10]
    storage: 64
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 344883
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 4.5, position: 1}
      V2: {cpu: 0.5, storage: 3.8, position: 2}
      V3: {cpu: 1.0, storage: 2.6, position: 3}
      V4: {cpu: 0.5, storage: 2.2, traffic_ratio: 1.5}
      V5: {cpu: 0.5, storage: 2.0, traffic_ratio: 0.5}
    ingress_bandwidth: 6.81
    weight: 2
    price: 0.000116
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.31, period: 138.24, peak: 86.4, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 18.7, position: 1}
      V2: {cpu: 3.0, storage: 14.9, position: 2}
      V3: {cpu: 2.0, storage: 8.5, position: 3}
      V4: {cpu: 1.0, storage: 5.0, traffic_ratio: 1.25}
      V5: {cpu: 1.0, storage: 3.2, traffic_ratio: 1.5}
    ingress_bandwidth: 6.43
    weight: 1
    price: 0.000116
    sla_penalty: 8
    traffic: {mean: 0.55, amplitude: 0.37, period: 138.24, peak: 51.84, noise: 0.15, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 7.9, position: 1}
      V2: {cpu: 3.0, storage: 6.1, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 21.9, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 10.3, position: 4}
    ingress_bandwidth: 6.84
    weight: 2
    price: 0.000116
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.19, period: 138.24, peak: 109.44, noise: 0.15, correlation: 0.8}
arrivals:
  count: 1400
  rate: 1
  mean_lifetime: 138.3
  scale: [0.5, 1, 1.5]
overbooking: {cpu: 2.5, storage: 2.5, bandwidth: 2.5, interval: 5.76}
stream: 516
