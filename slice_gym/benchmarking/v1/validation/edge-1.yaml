version: 1
name: validation-edge-1-internode
network:
  topology: topozoo/Internode
  node: {cpu: 16}
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 847506
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, traffic_ratio: 1.25}
      V2: {cpu: 3.0, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [mel4, mel6, bne1, hba1, syd7, hkg1, sjc2, lax1]
          random: true
    ingress_bandwidth: 3.51
    max_delay: 6.6
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, traffic_ratio: 0.5}
      V3: {cpu: 1.0, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [mel4, syd6, mel6, hba1, syd7, hkg1, lax1, adl2]
          random: true
    ingress_bandwidth: 2.2
    max_delay: 5.6
    weight: 1
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, position: 2}
      V2: {cpu: 3.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [mel4, syd6, mel6, hba1, syd7, hkg1, sjc2, lax1]
          random: true
    ingress_bandwidth: 3.38
    max_delay: 6.5
    weight: 2
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 0.5, position: 2}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [syd6, mel6, bne1, hba1, syd7, hkg1, sjc2, adl2]
          random: true
    ingress_bandwidth: 3.54
    max_delay: 6.3
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 70.7
  scale: [0.75, 1, 1.25]
