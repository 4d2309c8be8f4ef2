version: 1
name: validation-edge-6-polska
network:
  topology: sndlib/polska
  node: {cpu: 12, storage: 64, memory: 32}
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 426022
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 9.7, memory: 5.2, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 8.8, memory: 7.8, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [Gdansk, Bydgoszcz, Bialystok, Lodz, Warsaw, Wroclaw]
          random: true
    ingress_bandwidth: 11.88
    max_delay: 4.3
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 5.4, memory: 2.0, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 10.3, memory: 8.3, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 19.4, memory: 9.6, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Gdansk, Bydgoszcz, Bialystok, Lodz, Warsaw, Wroclaw]
          random: true
    ingress_bandwidth: 14.53
    max_delay: 5.4
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 23.8
  scale: [1]
