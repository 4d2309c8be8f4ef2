version: 1
name: test-edge-1-atlanta
network:
  topology: sndlib/atlanta
  node: {cpu: 12}
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 892623
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, traffic_ratio: 0.5}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [N1, N2, N3, N5, N6, N7, N8]
          random: true
    ingress_bandwidth: 14.86
    max_delay: 6.1
    weight: 3
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, traffic_ratio: 0.5}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [N1, N2, N3, N5, N6, N7, N8]
          random: true
    ingress_bandwidth: 13.28
    max_delay: 6.5
    weight: 2
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 3.0, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [N1, N2, N3, N5, N6, N7, N8]
          random: true
    ingress_bandwidth: 17.22
    max_delay: 5.1
    weight: 3
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [N1, N2, N3, N5, N6, N7, N8]
          random: true
    ingress_bandwidth: 17.73
    max_delay: 6.2
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 40.8
  scale: [0.75, 1, 1.25]
