version: 1
name: v2-test-graphs-1-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [12, 20]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 389187
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.19, 2.06]
    weight: 6
    price: 0.0012
  slice-1-price-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.19, 2.06]
    weight: 2
    price: 0.00359
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
      V5:
        cpu: [0.31, 1.69]
    links:
      V1>V2: [1.06, 3.19]
      V1>V3: [0.72, 2.17]
      V2>V4: [1.03, 3.1]
      V4>V5: [0.91, 2.74]
    weight: 3
    price: 0.0012
  slice-2-price-3:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
      V5:
        cpu: [0.31, 1.69]
    links:
      V1>V2: [1.06, 3.19]
      V1>V3: [0.72, 2.17]
      V2>V4: [1.03, 3.1]
      V4>V5: [0.91, 2.74]
    weight: 1
    price: 0.00359
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.19, 2.06]
    weight: 9
    price: 0.0012
  slice-3-price-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.19, 2.06]
    weight: 3
    price: 0.00359
arrivals:
  count: 600
  rate: 1
  mean_lifetime: 55.2
  scale: [0.75, 1, 1.25]
stream: 123
