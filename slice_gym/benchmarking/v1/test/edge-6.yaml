version: 1
name: test-edge-6-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [12, 20]
    storage: [48, 80]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 563140
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, storage: 4.7, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 5.2, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [Berlin, Brussels, Frankfurt, Munich, Paris, Strasbourg, Vienna, Zurich]
          random: true
    ingress_bandwidth: 3.03
    max_delay: 7.8
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 9.0, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 2.4, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [Amsterdam, Brussels, Hamburg, Lyon, Milan, Munich, Rome, Strasbourg]
          random: true
    ingress_bandwidth: 4.11
    max_delay: 7.7
    weight: 1
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 0.5, storage: 1.3, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 6.8, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 4.6, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Amsterdam, Berlin, Frankfurt, Lyon, Munich, Rome, Vienna, Zurich]
          random: true
    ingress_bandwidth: 4.17
    max_delay: 8.9
    weight: 3
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, storage: 2.3, position: 2}
      V2: {cpu: 1.0, storage: 2.4, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 6.9, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Amsterdam, Berlin, Brussels, Frankfurt, London, Milan, Munich, Vienna]
          random: true
    ingress_bandwidth: 3.84
    max_delay: 7.6
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 127.9
  scale: [1]
