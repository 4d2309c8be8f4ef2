version: 1
name: v2-test-overbooking-3-germany50
network:
  topology: sndlib/germany50
  node: {cpu: 12, storage: 64, memory: 32}
  link:
    bandwidth: [10, 30]
  duplex: shared
  override: true
  seed: 751471
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 12.3, memory: 3.5, position: 1}
      V2: {cpu: 1.0, storage: 2.2, memory: 3.1, position: 2}
      V3: {cpu: 2.0, storage: 7.3, memory: 6.1, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 13.1, memory: 8.1, traffic_ratio: 1.25}
    ingress_bandwidth: 1.99
    weight: 3
    price: 9.81e-05
    sla_penalty: 3
    traffic: {mean: 0.45, amplitude: 0.19, period: 79.68, peak: 6.64, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 5.8, memory: 5.8, position: 1}
      V2: {cpu: 3.0, storage: 8.4, memory: 2.0, position: 2}
      V3: {cpu: 2.0, storage: 8.2, memory: 3.9, traffic_ratio: 0.75}
      V4: {cpu: 3.0, storage: 14.6, memory: 7.6, traffic_ratio: 0.5}
    ingress_bandwidth: 2.06
    weight: 2
    price: 7.36e-05
    sla_penalty: 3
    traffic: {mean: 0.55, amplitude: 0.38, period: 79.68, peak: 56.44, noise: 0.25, correlation: 0.8}
arrivals:
  count: 1600
  rate: 1
  mean_lifetime: 159.5
  scale: [0.5, 1, 1.5]
overbooking: {cpu: 3, storage: 3, memory: 3, bandwidth: 3, interval: 3.32}
stream: 326
