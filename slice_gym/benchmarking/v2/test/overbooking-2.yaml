version: 1
name: v2-test-overbooking-2-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [9, 15]
  link:
    bandwidth: [10, 30]
  duplex: full
  override: true
  seed: 832437
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 1.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 0.5, traffic_ratio: 1.5}
    ingress_bandwidth: 4.06
    weight: 2
    price: 0.000259
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.19, period: 57.84, peak: 21.69, noise: 0.35, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 3.0, position: 3}
    ingress_bandwidth: 4.26
    weight: 1
    price: 0.000517
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.36, period: 57.84, peak: 55.43, noise: 0.15, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 3.0, position: 2}
      V3: {cpu: 1.0, traffic_ratio: 1.5}
      V4: {cpu: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 5.33
    weight: 3
    price: 0.000517
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.2, period: 57.84, peak: 24.1, noise: 0.15, correlation: 0.8}
arrivals:
  count: 1200
  rate: 1
  mean_lifetime: 115.7
  scale: [0.5, 0.75, 1, 1.25, 1.5]
overbooking: {cpu: 3, bandwidth: 3, interval: 2.41}
stream: 226
