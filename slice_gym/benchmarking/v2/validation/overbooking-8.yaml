version: 1
name: v2-validation-overbooking-8-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [4, 12]
    storage: [48, 80]
  link:
    bandwidth: [30, 50]
  duplex: shared
  override: true
  seed: 234317
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 23.1, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 10.3, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 4.7, position: 3}
      V4: {cpu: 1.0, storage: 5.8, position: 4}
      V5: {cpu: 2.0, storage: 16.2, position: 5}
    ingress_bandwidth: 6.72
    weight: 1
    price: 0.000103
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.29, period: 78.72, peak: 68.88, noise: 0.35, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 21.4, position: 1}
      V2: {cpu: 3.0, storage: 25.1, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 24.6, traffic_ratio: 1.5}
    ingress_bandwidth: 7.19
    weight: 2
    price: 7.73e-05
    sla_penalty: 5
    traffic: {mean: 0.55, amplitude: 0.39, period: 78.72, peak: 45.92, noise: 0.15, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 8.0, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 11.4, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 4.5, position: 3}
    ingress_bandwidth: 6.76
    weight: 2
    price: 7.73e-05
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.16, period: 78.72, peak: 62.32, noise: 0.15, correlation: 0.8}
arrivals:
  count: 1600
  rate: 1
  mean_lifetime: 157.5
  scale: [0.5, 1, 1.5]
overbooking: {cpu: 2.5, storage: 2.5, bandwidth: 2.5, interval: 3.28}
stream: 816
