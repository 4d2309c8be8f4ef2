version: 1
name: v2-test-overbooking-6-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: 8
    storage: [48, 80]
    memory: 32
  link: {bandwidth: 20}
  duplex: shared
  override: true
  seed: 788605
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 13.7, memory: 5.0, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 13.8, memory: 5.6, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 4.3, memory: 4.5, position: 3}
      V4: {cpu: 3.0, storage: 8.6, memory: 9.2, position: 4}
      V5: {cpu: 1.0, storage: 1.9, memory: 1.4, position: 5}
    ingress_bandwidth: 5.06
    weight: 2
    price: 3.93e-05
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.36, period: 158.4, peak: 59.4, noise: 0.35, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 11.5, memory: 5.0, position: 1}
      V2: {cpu: 2.0, storage: 8.4, memory: 7.1, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 3.0, memory: 3.1, traffic_ratio: 1.5}
      V4: {cpu: 1.0, storage: 6.3, memory: 3.7, position: 4}
      V5: {cpu: 2.0, storage: 8.1, memory: 8.1, position: 5}
    ingress_bandwidth: 5.17
    weight: 3
    price: 5.89e-05
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.15, period: 158.4, peak: 39.6, noise: 0.35, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 14.7, memory: 8.1, position: 1}
      V2: {cpu: 2.0, storage: 12.2, memory: 2.1, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 8.4, memory: 11.7, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 9.0, memory: 6.3, position: 4}
      V5: {cpu: 3.0, storage: 18.5, memory: 5.7, position: 5}
    ingress_bandwidth: 5.84
    weight: 3
    price: 7.85e-05
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.23, period: 158.4, peak: 19.8, noise: 0.25, correlation: 0.8}
  slice-4:
    vnfs:
      V1: {cpu: 2.0, storage: 8.5, memory: 1.9, position: 1}
      V2: {cpu: 3.0, storage: 11.0, memory: 5.1, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 2.1, memory: 3.4, traffic_ratio: 1.5}
    ingress_bandwidth: 4.93
    weight: 1
    price: 3.93e-05
    sla_penalty: 8
    traffic: {mean: 0.55, amplitude: 0.27, period: 158.4, peak: 125.4, noise: 0.35, correlation: 0.8}
arrivals:
  count: 1600
  rate: 1
  mean_lifetime: 158.3
  scale: [0.5, 0.75, 1, 1.25, 1.5]
overbooking: {cpu: 2.5, storage: 2.5, memory: 2.5, bandwidth: 2.5, interval: 6.6}
stream: 626
