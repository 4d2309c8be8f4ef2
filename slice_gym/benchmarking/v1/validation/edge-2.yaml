version: 1
name: validation-edge-2-xspedius
network:
  topology: topozoo/Xspedius
  node: {cpu: 8}
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 1650
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 3.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 1.25}
      V3: {cpu: 3.0, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Tulsa, Nashville, Tampa, Columbus, Charlotte, Greenville, Atlanta, Fort Worth]
          random: true
    ingress_bandwidth: 11.5
    max_delay: 6.5
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, traffic_ratio: 1.5}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [Lexington, Tulsa, Nashville, Columbus, Birmingham, Charlotte, Greenville, Fort Worth]
          random: true
    ingress_bandwidth: 13.73
    max_delay: 7.3
    weight: 2
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [Baltimore, Tulsa, Jacksonville, Columbus, Birmingham, Montgomery, Atlanta, Fort Worth]
          random: true
    ingress_bandwidth: 15.84
    max_delay: 7.4
    weight: 3
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 0.75}
      V3: {cpu: 0.5, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Baltimore, Lexington, Lake Charles, Fort Lauderdale, Columbus, Birmingham, Montgomery,
            Fort Worth]
          random: true
    ingress_bandwidth: 16.36
    max_delay: 6.1
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 72.2
  scale: [0.75, 1, 1.25]
