version: 1
name: validation-edge-7-india35
network:
  topology: sndlib/india35
  node:
    cpu: [12, 20]
    storage: 64
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 935384
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 3.9, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 7.0, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: ['0', '3', '4', '6', '7', '14', '17', '23']
          random: true
    ingress_bandwidth: 10.36
    max_delay: 6.4
    weight: 3
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 1.4, traffic_ratio: 1.5}
      V2: {cpu: 1.0, storage: 3.2, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: ['0', '1', '3', '6', '7', '20', '21', '32']
          random: true
    ingress_bandwidth: 14.08
    max_delay: 7.6
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 179.7
  scale: [0.5, 1, 1.5]
