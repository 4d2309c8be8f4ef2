version: 1
name: test-edge-5-geant
network:
  topology: sndlib/geant
  node: {cpu: 16, storage: 64, memory: 32}
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 931290
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, storage: 5.4, memory: 1.3, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 16.3, memory: 1.4, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [at1.at, cz1.cz, de1.de, fr1.fr, gr1.gr, hu1.hu, ie1.ie, it1.it]
          random: true
    ingress_bandwidth: 5.21
    max_delay: 5.7
    weight: 3
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 7.0, memory: 1.5, position: 2}
      V2: {cpu: 2.0, storage: 4.8, memory: 2.9, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 4.9, memory: 1.1, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [at1.at, ch1.ch, fr1.fr, gr1.gr, hu1.hu, ie1.ie, it1.it, nl1.nl]
          random: true
    ingress_bandwidth: 6.6
    max_delay: 6.5
    weight: 1
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 7.0, memory: 3.1, traffic_ratio: 1.25}
      V2: {cpu: 3.0, storage: 8.0, memory: 5.5, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 1.6, memory: 1.7, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [at1.at, ch1.ch, cz1.cz, de1.de, gr1.gr, it1.it, nl1.nl, ny1.ny]
          random: true
    ingress_bandwidth: 5.57
    max_delay: 6.6
    weight: 2
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 5.5, memory: 2.3, position: 2}
      V2: {cpu: 2.0, storage: 3.1, memory: 3.6, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 6.0, memory: 0.7, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [at1.at, cz1.cz, fr1.fr, gr1.gr, ie1.ie, it1.it, nl1.nl, ny1.ny]
          random: true
    ingress_bandwidth: 6.28
    max_delay: 6.6
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 112.0
  scale: [0.5, 1, 1.5]
