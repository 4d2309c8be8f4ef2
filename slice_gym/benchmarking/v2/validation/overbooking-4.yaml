version: 1
name: v2-validation-overbooking-4-india35
network:
  topology: sndlib/india35
  node:
    cpu: [4, 12]
    storage: [32, 96]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 897747
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 6.8, position: 1}
      V2: {cpu: 1.0, storage: 1.7, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 5.3, traffic_ratio: 0.75}
    ingress_bandwidth: 18.35
    weight: 1
    price: 0.000124
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.25, period: 64.08, peak: 0.0, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 16.0, position: 1}
      V2: {cpu: 1.0, storage: 4.4, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 8.4, traffic_ratio: 0.5}
    ingress_bandwidth: 22.35
    weight: 3
    price: 0.000124
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.17, period: 64.08, peak: 5.34, noise: 0.25, correlation: 0.8}
arrivals:
  count: 1300
  rate: 1
  mean_lifetime: 128.1
  scale: [1]
overbooking: {cpu: 3, storage: 3, bandwidth: 3, interval: 2.67}
stream: 416
