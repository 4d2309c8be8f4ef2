version: 1
name: test-edge-2-norway
network:
  topology: sndlib/norway
  node: {cpu: 16}
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 168519
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [N6, N11, N13, N16, N17, N18, N19, N24]
          random: true
    ingress_bandwidth: 5.61
    max_delay: 7.7
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, traffic_ratio: 0.5}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [N4, N5, N13, N14, N15, N18, N19, N26]
          random: true
    ingress_bandwidth: 3.98
    max_delay: 7.5
    weight: 3
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, position: 2}
      V2: {cpu: 3.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [N4, N6, N11, N14, N17, N18, N19, N26]
          random: true
    ingress_bandwidth: 4.76
    max_delay: 7.1
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 159.7
  scale: [0.5, 0.75, 1, 1.25, 1.5]
