version: 1
name: v2-test-graphs-4-geant
network:
  topology: sndlib/geant
  node: {cpu: 16, storage: 64}
  link:
    bandwidth: [30, 50]
  duplex: full
  override: true
  seed: 614227
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [2.728, 14.872]
      bandwidth: [0.64, 7.02]
      max_delay: [8.89, 23.7]
    weight: 10
    price: 0.000126
  slice-1-price-2:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [2.728, 14.872]
      bandwidth: [0.64, 7.02]
      max_delay: [8.89, 23.7]
    weight: 6
    price: 0.000252
  slice-1-price-5:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [2.728, 14.872]
      bandwidth: [0.64, 7.02]
      max_delay: [8.89, 23.7]
    weight: 4
    price: 0.000629
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.488, 8.112]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.837, 4.563]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.054, 5.746]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.93, 5.07]
    links:
      V1>V2: [1.9, 5.71]
      V1>V3: [2.88, 8.65]
      V2>V4: [4.42, 13.26]
    weight: 5
    price: 0.000126
  slice-2-price-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.488, 8.112]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.837, 4.563]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.054, 5.746]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.93, 5.07]
    links:
      V1>V2: [1.9, 5.71]
      V1>V3: [2.88, 8.65]
      V2>V4: [4.42, 13.26]
    weight: 3
    price: 0.000252
  slice-2-price-5:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.488, 8.112]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.837, 4.563]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.054, 5.746]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.93, 5.07]
    links:
      V1>V2: [1.9, 5.71]
      V1>V3: [2.88, 8.65]
      V2>V4: [4.42, 13.26]
    weight: 2
    price: 0.000629
  slice-3-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.465, 2.535]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.434, 2.366]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.93, 5.07]
      V4:
        cpu: [0.31, 1.69]
        storage: [0.713, 3.887]
    links:
      V1>V2:
        bandwidth: [2.08, 6.23]
        max_delay: [8.89, 23.7]
      V1>V3:
        bandwidth: [2.69, 8.07]
        max_delay: [8.89, 23.7]
      V3>V4:
        bandwidth: [2.28, 6.85]
        max_delay: [8.89, 23.7]
    weight: 5
    price: 0.000126
  slice-3-price-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.465, 2.535]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.434, 2.366]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.93, 5.07]
      V4:
        cpu: [0.31, 1.69]
        storage: [0.713, 3.887]
    links:
      V1>V2:
        bandwidth: [2.08, 6.23]
        max_delay: [8.89, 23.7]
      V1>V3:
        bandwidth: [2.69, 8.07]
        max_delay: [8.89, 23.7]
      V3>V4:
        bandwidth: [2.28, 6.85]
        max_delay: [8.89, 23.7]
    weight: 3
    price: 0.000252
  slice-3-price-5:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.465, 2.535]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.434, 2.366]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.93, 5.07]
      V4:
        cpu: [0.31, 1.69]
        storage: [0.713, 3.887]
    links:
      V1>V2:
        bandwidth: [2.08, 6.23]
        max_delay: [8.89, 23.7]
      V1>V3:
        bandwidth: [2.69, 8.07]
        max_delay: [8.89, 23.7]
      V3>V4:
        bandwidth: [2.28, 6.85]
        max_delay: [8.89, 23.7]
    weight: 2
    price: 0.000629
arrivals:
  count: 800
  rate: 1
  mean_lifetime: 78.2
  scale: [1]
stream: 423
