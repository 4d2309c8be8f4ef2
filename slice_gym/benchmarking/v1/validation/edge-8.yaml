version: 1
name: validation-edge-8-zib54
network:
  topology: sndlib/zib54
  node: {cpu: 8, storage: 64}
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 85538
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 0.5, storage: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 5.4, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 14.8, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [N1, N11, N21, N23, N30, N33, N36, N47]
          random: true
    ingress_bandwidth: 15.91
    max_delay: 7.8
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 18.6, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 19.6, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [N3, N8, N23, N25, N26, N31, N36, N46]
          random: true
    ingress_bandwidth: 13.33
    max_delay: 8.2
    weight: 2
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, storage: 1.9, position: 2}
      V2: {cpu: 0.5, storage: 1.9, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 5.1, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [N3, N12, N23, N25, N29, N31, N36, N46]
          random: true
    ingress_bandwidth: 20.72
    max_delay: 8.4
    weight: 1
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, storage: 5.6, position: 2}
      V2: {cpu: 3.0, storage: 24.2, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 8.4, traffic_ratio: 0.5}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [N3, N7, N8, N12, N35, N36, N42, N45]
          random: true
    ingress_bandwidth: 16.93
    max_delay: 8.3
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 107.2
  scale: [1]
