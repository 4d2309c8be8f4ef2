version: 1
name: validation-edge-5-fat-tree-4
network:
  topology: fat-tree-4
  node: {memory: 32}
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 467059
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 0.5, storage: 0.4, memory: 2.3, position: 2}
      V2: {cpu: 2.0, storage: 1.1, memory: 11.1, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 0.3, memory: 3.6, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [aggregation-0, aggregation-1, aggregation-6, aggregation-7, edge-0, edge-1, edge-3,
            edge-5]
          random: true
    ingress_bandwidth: 3.31
    max_delay: 7.6
    weight: 3
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, storage: 0.8, memory: 1.8, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 0.4, memory: 12.7, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [core-1, aggregation-4, aggregation-5, aggregation-6, aggregation-7, edge-0, edge-1,
            edge-2]
          random: true
    ingress_bandwidth: 2.35
    max_delay: 7.6
    weight: 2
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 0.6, memory: 12.7, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 0.7, memory: 1.8, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 1.7, memory: 5.4, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [core-3, aggregation-3, aggregation-4, aggregation-5, edge-0, edge-2, edge-3, edge-4]
          random: true
    ingress_bandwidth: 3.38
    max_delay: 6.5
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 89.0
  scale: [0.75, 1, 1.25]
