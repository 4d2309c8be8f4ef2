version: 1
name: v2-test-overbooking-7-geant
network:
  topology: sndlib/geant
  node: {cpu: 12}
  link:
    bandwidth: [20, 60]
  duplex: full
  override: true
  seed: 395614
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 3.0, traffic_ratio: 1.5}
      V3: {cpu: 1.0, traffic_ratio: 0.5}
      V4: {cpu: 3.0, position: 4}
    ingress_bandwidth: 9.28
    weight: 1
    price: 0.000342
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.14, period: 43.44, peak: 32.58, noise: 0.35, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, traffic_ratio: 0.5}
    ingress_bandwidth: 13.04
    weight: 1
    price: 0.000514
    sla_penalty: 5
    traffic: {mean: 0.55, amplitude: 0.3, period: 43.44, peak: 7.24, noise: 0.15, correlation: 0.8}
arrivals:
  count: 900
  rate: 1
  mean_lifetime: 87.0
  scale: [0.5, 1, 1.5]
overbooking: {cpu: 3, bandwidth: 3, interval: 1.81}
stream: 726
