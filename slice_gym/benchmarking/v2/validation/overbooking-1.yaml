version: 1
name: v2-validation-overbooking-1-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [9, 15]
  link:
    bandwidth: [30, 50]
  duplex: full
  override: true
  seed: 767228
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 1.25}
      V2: {cpu: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 10.51
    weight: 1
    price: 0.000182
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.2, period: 69.36, peak: 17.34, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 3.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 12.23
    weight: 2
    price: 9.09e-05
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.22, period: 69.36, peak: 17.34, noise: 0.35, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 3.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 9.97
    weight: 1
    price: 0.000182
    sla_penalty: 8
    traffic: {mean: 0.55, amplitude: 0.3, period: 69.36, peak: 34.68, noise: 0.15, correlation: 0.8}
  slice-4:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, position: 3}
      V4: {cpu: 1.0, position: 4}
      V5: {cpu: 3.0, position: 5}
    ingress_bandwidth: 12.96
    weight: 3
    price: 0.000182
    sla_penalty: 8
    traffic: {mean: 0.55, amplitude: 0.19, period: 69.36, peak: 11.56, noise: 0.15, correlation: 0.8}
arrivals:
  count: 1400
  rate: 1
  mean_lifetime: 138.6
  scale: [0.5, 0.75, 1, 1.25, 1.5]
overbooking: {cpu: 3, bandwidth: 3, interval: 2.89}
stream: 116
