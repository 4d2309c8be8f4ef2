version: 1
name: test-edge-4-fat-tree-6
network:
  topology: fat-tree-6
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 648641
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, storage: 0.6, traffic_ratio: 0.5}
      V2: {cpu: 0.5, storage: 0.6, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [core-1, core-3, core-5, core-6, core-8, aggregation-0, edge-1, edge-3]
          random: true
    ingress_bandwidth: 3.29
    max_delay: 7.4
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 2.8, traffic_ratio: 1.5}
      V2: {cpu: 3.0, storage: 2.1, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [core-0, core-1, core-4, aggregation-9, edge-1, edge-5, edge-13, host-2]
          random: true
    ingress_bandwidth: 4.22
    max_delay: 8.4
    weight: 3
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 0.9, position: 2}
      V2: {cpu: 1.0, storage: 1.1, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 1.8, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [core-4, aggregation-11, aggregation-13, edge-3, edge-5, edge-6, edge-9, edge-16]
          random: true
    ingress_bandwidth: 3.8
    max_delay: 6.7
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 297.3
  scale: [0.75, 1, 1.25]
