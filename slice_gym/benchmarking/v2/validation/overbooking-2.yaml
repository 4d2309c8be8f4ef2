version: 1
name: v2-validation-overbooking-2-fat-tree-4
network:
  topology: fat-tree-4
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 846200
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 1.5, position: 1}
      V2: {cpu: 3.0, storage: 1.6, position: 2}
      V3: {cpu: 2.0, storage: 1.8, traffic_ratio: 1.5}
      V4: {cpu: 2.0, storage: 2.0, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 1.4, position: 5}
    ingress_bandwidth: 5.63
    weight: 1
    price: 0.000282
    sla_penalty: 8
    traffic: {mean: 0.55, amplitude: 0.23, period: 130.8, peak: 109.0, noise: 0.15, correlation: 0.8}
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 1.7, position: 1}
      V2: {cpu: 1.0, storage: 0.8, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 0.5, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 0.9, position: 4}
    ingress_bandwidth: 5.57
    weight: 1
    price: 0.000188
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.25, period: 130.8, peak: 54.5, noise: 0.15, correlation: 0.8}
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 1.5, position: 1}
      V2: {cpu: 2.0, storage: 1.7, position: 2}
      V3: {cpu: 1.0, storage: 0.6, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 0.5, traffic_ratio: 1.25}
    ingress_bandwidth: 4.79
    weight: 3
    price: 0.000376
    sla_penalty: 8
    traffic: {mean: 0.35, amplitude: 0.22, period: 130.8, peak: 27.25, noise: 0.15, correlation: 0.8}
  slice-4:
    vnfs:
      V1: {cpu: 2.0, storage: 0.4, position: 1}
      V2: {cpu: 0.5, storage: 0.4, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 0.2, traffic_ratio: 1.5}
      V4: {cpu: 0.5, storage: 0.4, position: 4}
    ingress_bandwidth: 3.9
    weight: 2
    price: 0.000188
    sla_penalty: 8
    traffic: {mean: 0.45, amplitude: 0.34, period: 130.8, peak: 70.85, noise: 0.25, correlation: 0.8}
arrivals:
  count: 1350
  rate: 1
  mean_lifetime: 130.8
  scale: [0.75, 1, 1.25]
overbooking: {cpu: 3, storage: 3, bandwidth: 3, interval: 5.45}
stream: 216
