version: 1
name: v2-test-overbooking-5-norway
network:
  topology: sndlib/norway
  node: {cpu: 8}
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 25134
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 2.0, traffic_ratio: 1.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 6.67
    weight: 2
    price: 0.000355
    sla_penalty: 5
    traffic: {mean: 0.55, amplitude: 0.25, period: 44.4, peak: 14.8, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 0.5, traffic_ratio: 1.5}
      V5: {cpu: 1.0, position: 5}
    ingress_bandwidth: 6.45
    weight: 3
    price: 0.000355
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.26, period: 44.4, peak: 9.25, noise: 0.15, correlation: 0.8}
arrivals:
  count: 900
  rate: 1
  mean_lifetime: 88.6
  scale: [0.5, 0.75, 1, 1.25, 1.5]
overbooking: {cpu: 2.5, bandwidth: 2.5, interval: 1.85}
stream: 526
