version: 1
name: test-edge-8-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [6, 10]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 245282
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 0.5, traffic_ratio: 0.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [N1, N2, N3, N5, N6, N7, N8]
          random: true
    ingress_bandwidth: 6.76
    max_delay: 5.7
    weight: 2
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, position: 2}
      V2: {cpu: 2.0, traffic_ratio: 1.25}
      V3: {cpu: 3.0, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [N1, N2, N3, N5, N6, N7, N8]
          random: true
    ingress_bandwidth: 7.04
    max_delay: 5.7
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 28.6
  scale: [0.5, 1, 1.5]
