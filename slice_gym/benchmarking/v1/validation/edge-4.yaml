version: 1
name: validation-edge-4-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: 8
    storage: [48, 80]
    memory: [24, 40]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 675425
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 8.3, memory: 4.3, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 4.6, memory: 1.0, traffic_ratio: 0.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [Dwingeloo, Alkmaar, Maasbracht, Eindhoven, Nieuwegen, Breukelen, Leiden, Delft]
          random: true
    ingress_bandwidth: 3.63
    max_delay: 10.5
    weight: 2
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 0.5, storage: 3.3, memory: 2.0, position: 2}
      V2: {cpu: 0.5, storage: 1.9, memory: 2.3, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 4.6, memory: 5.6, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Den Bosch, Wageningen, Gouda, Tilburg, Dordrecht, Utrecht, Leiden, Delft]
          random: true
    ingress_bandwidth: 5.31
    max_delay: 10.1
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 139.0
  scale: [0.75, 1, 1.25]
