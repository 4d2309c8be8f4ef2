version: 1
name: v2-test-overbooking-8-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [6, 18]
    storage: 64
  link:
    bandwidth: [10, 30]
  duplex: full
  override: true
  seed: 282302
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 4.2, position: 1}
      V2: {cpu: 1.0, storage: 3.4, position: 2}
      V3: {cpu: 1.0, storage: 3.0, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 9.2, traffic_ratio: 0.75}
    ingress_bandwidth: 4.08
    weight: 2
    price: 0.000226
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.15, period: 43.44, peak: 0.0, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 6.8, position: 1}
      V2: {cpu: 2.0, storage: 3.1, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 17.5, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 7.5, position: 4}
      V5: {cpu: 3.0, storage: 10.5, position: 5}
    ingress_bandwidth: 3.64
    weight: 3
    price: 0.000169
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.24, period: 43.44, peak: 12.67, noise: 0.15, correlation: 0.8}
arrivals:
  count: 900
  rate: 1
  mean_lifetime: 86.9
  scale: [0.75, 1, 1.25]
overbooking: {cpu: 3, storage: 3, bandwidth: 3, interval: 1.81}
stream: 826
