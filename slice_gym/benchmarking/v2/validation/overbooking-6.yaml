version: 1
name: v2-validation-overbooking-6-internode
network:
  topology: topozoo/Internode
  node:
    cpu: 8
    storage: [48, 80]
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 466758
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 19.1, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 15.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 9.2, position: 3}
      V4: {cpu: 3.0, storage: 20.6, position: 4}
      V5: {cpu: 1.0, storage: 13.7, position: 5}
    ingress_bandwidth: 6.69
    weight: 3
    price: 0.000188
    sla_penalty: 3
    traffic: {mean: 0.55, amplitude: 0.28, period: 52.8, peak: 35.2, noise: 0.35, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 2.8, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 24.4, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 18.8, position: 3}
    ingress_bandwidth: 9.31
    weight: 2
    price: 0.000251
    sla_penalty: 3
    traffic: {mean: 0.55, amplitude: 0.27, period: 52.8, peak: 41.8, noise: 0.35, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 4.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 12.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 12.5, position: 3}
      V4: {cpu: 2.0, storage: 27.7, position: 4}
      V5: {cpu: 1.0, storage: 10.3, position: 5}
    ingress_bandwidth: 9.84
    weight: 1
    price: 0.000188
    sla_penalty: 3
    traffic: {mean: 0.35, amplitude: 0.17, period: 52.8, peak: 33.0, noise: 0.15, correlation: 0.8}
arrivals:
  count: 550
  rate: 1
  mean_lifetime: 52.9
  scale: [1]
overbooking: {cpu: 3, storage: 3, bandwidth: 3, interval: 2.2}
stream: 616
