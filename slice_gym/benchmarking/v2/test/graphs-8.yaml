version: 1
name: v2-test-graphs-8-norway
network:
  topology: sndlib/norway
  node:
    cpu: [4, 12]
    storage: 64
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 38865
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.054, 5.746]
      bandwidth: [0.29, 3.17]
      max_delay: [1.68, 4.48]
    weight: 6
    price: 0.000127
  slice-1-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.054, 5.746]
      bandwidth: [0.29, 3.17]
      max_delay: [1.68, 4.48]
    weight: 3
    price: 0.000507
  slice-1-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.054, 5.746]
      bandwidth: [0.29, 3.17]
      max_delay: [1.68, 4.48]
    weight: 1
    price: 0.00101
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.085, 5.915]
      V2:
        cpu: [0.31, 1.69]
        storage: [2.945, 16.055]
      V3:
        cpu: [0.155, 0.845]
        storage: [1.426, 7.774]
      V4:
        cpu: [0.155, 0.845]
        storage: [1.488, 8.112]
    links:
      V1>V2: [2.12, 6.35]
      V1>V3: [1.81, 5.42]
      V2>V4: [1.37, 4.1]
    weight: 18
    price: 0.000127
  slice-2-price-4:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.085, 5.915]
      V2:
        cpu: [0.31, 1.69]
        storage: [2.945, 16.055]
      V3:
        cpu: [0.155, 0.845]
        storage: [1.426, 7.774]
      V4:
        cpu: [0.155, 0.845]
        storage: [1.488, 8.112]
    links:
      V1>V2: [2.12, 6.35]
      V1>V3: [1.81, 5.42]
      V2>V4: [1.37, 4.1]
    weight: 9
    price: 0.000507
  slice-2-price-8:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.085, 5.915]
      V2:
        cpu: [0.31, 1.69]
        storage: [2.945, 16.055]
      V3:
        cpu: [0.155, 0.845]
        storage: [1.426, 7.774]
      V4:
        cpu: [0.155, 0.845]
        storage: [1.488, 8.112]
    links:
      V1>V2: [2.12, 6.35]
      V1>V3: [1.81, 5.42]
      V2>V4: [1.37, 4.1]
    weight: 3
    price: 0.00101
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [1.984, 10.816]
      bandwidth: [0.29, 3.17]
      max_delay: [1.68, 4.48]
    weight: 18
    price: 0.000127
  slice-3-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [1.984, 10.816]
      bandwidth: [0.29, 3.17]
      max_delay: [1.68, 4.48]
    weight: 9
    price: 0.000507
  slice-3-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [1.984, 10.816]
      bandwidth: [0.29, 3.17]
      max_delay: [1.68, 4.48]
    weight: 3
    price: 0.00101
arrivals:
  count: 900
  rate: 1
  mean_lifetime: 89.2
  scale: [0.75, 1, 1.25]
stream: 823
