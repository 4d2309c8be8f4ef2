version: 1
name: validation-edge-3-garr201201
network:
  topology: topozoo/Garr201201
  node: {cpu: 8}
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 442491
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, position: 2}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [CA, CA-1, BO-3, FI, BR, MI-1, GE, FRA]
          random: true
    ingress_bandwidth: 8.8
    max_delay: 7.5
    weight: 3
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 3.0, traffic_ratio: 0.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [CA, AQ-1, RM-1, BO, BO-3, MI-1, MI-2, FRA]
          random: true
    ingress_bandwidth: 9.55
    max_delay: 8.7
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 70.9
  scale: [0.5, 0.75, 1, 1.25, 1.5]
