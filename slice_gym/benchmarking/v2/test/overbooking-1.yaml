version: 1
name: v2-test-overbooking-1-geant
network:
  topology: sndlib/geant
  node:
    cpu: [6, 18]
  link: {bandwidth: 20}
  duplex: full
  override: true
  seed: 780353
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 2.16
    weight: 2
    price: 0.000889
    sla_penalty: 5
    traffic: {mean: 0.55, amplitude: 0.2, period: 74.64, peak: 62.2, noise: 0.25, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      V3: {cpu: 2.0, position: 3}
    ingress_bandwidth: 2.96
    weight: 3
    price: 0.000593
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.23, period: 74.64, peak: 68.42, noise: 0.35, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      V4: {cpu: 0.5, position: 4}
    ingress_bandwidth: 3.2
    weight: 1
    price: 0.00119
    sla_penalty: 5
    traffic: {mean: 0.35, amplitude: 0.24, period: 74.64, peak: 21.77, noise: 0.15, correlation: 0.8}
  slice-4:
    vnfs:
      V1: {cpu: 1.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 2.0, position: 3}
    ingress_bandwidth: 2.59
    weight: 1
    price: 0.000593
    sla_penalty: 5
    traffic: {mean: 0.45, amplitude: 0.36, period: 74.64, peak: 49.76, noise: 0.15, correlation: 0.8}
arrivals:
  count: 1500
  rate: 1
  mean_lifetime: 149.5
  scale: [1]
overbooking: {cpu: 2.5, bandwidth: 2.5, interval: 3.11}
stream: 126
