version: 1
name: v2-validation-overbooking-7-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [4, 12]
    storage: [32, 96]
  link:
    bandwidth: [15, 25]
  duplex: full
  override: true
  seed: 332154
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 4.1, position: 1}
      V2: {cpu: 1.0, storage: 7.7, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 13.0, traffic_ratio: 0.5}
    ingress_bandwidth: 10.05
    weight: 3
    price: 0.000132
    sla_penalty: 5
    traffic: {mean: 0.45, amplitude: 0.27, period: 121.2, peak: 106.05, noise: 0.35, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 13.0, position: 1}
      V2: {cpu: 0.5, storage: 2.9, position: 2}
      V3: {cpu: 0.5, storage: 2.0, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 9.5, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 5.7, position: 5}
    ingress_bandwidth: 10.72
    weight: 1
    price: 0.000132
    sla_penalty: 5
    traffic: {mean: 0.45, amplitude: 0.4, period: 121.2, peak: 111.1, noise: 0.35, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 6.3, position: 1}
      V2: {cpu: 2.0, storage: 14.2, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 3.7, traffic_ratio: 1.25}
      V4: {cpu: 3.0, storage: 29.1, position: 4}
    ingress_bandwidth: 9.73
    weight: 1
    price: 0.000176
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.16, period: 121.2, peak: 35.35, noise: 0.25, correlation: 0.8}
arrivals:
  count: 1250
  rate: 1
  mean_lifetime: 121.3
  scale: [1]
overbooking: {cpu: 3, storage: 3, bandwidth: 3, interval: 5.05}
stream: 716
