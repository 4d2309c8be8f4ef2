version: 1
name: v2-test-graphs-2-norway
network:
  topology: sndlib/norway
  node:
    cpu: [12, 20]
    storage: [32, 96]
    memory: [16, 48]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 823479
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [1.023, 5.577]
        memory: [0.372, 2.028]
      bandwidth: [0.2, 2.16]
    weight: 15
    price: 0.000105
  slice-1-price-2:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [1.023, 5.577]
        memory: [0.372, 2.028]
      bandwidth: [0.2, 2.16]
    weight: 9
    price: 0.00021
  slice-1-price-5:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [1.023, 5.577]
        memory: [0.372, 2.028]
      bandwidth: [0.2, 2.16]
    weight: 6
    price: 0.000526
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [0.434, 2.366]
        memory: [0.279, 1.521]
      V2:
        cpu: [0.62, 3.38]
        storage: [1.55, 8.45]
        memory: [0.434, 2.366]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.527, 2.873]
        memory: [0.31, 1.69]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.186, 1.014]
        memory: [0.279, 1.521]
      V5:
        cpu: [0.62, 3.38]
        storage: [1.302, 7.098]
        memory: [0.992, 5.408]
    links:
      V1>V2:
        bandwidth: [0.84, 2.52]
        max_delay: [1.68, 4.47]
      V1>V3:
        bandwidth: [0.92, 2.75]
        max_delay: [1.68, 4.47]
      V2>V4:
        bandwidth: [0.69, 2.08]
        max_delay: [1.68, 4.47]
      V2>V5:
        bandwidth: [1.24, 3.72]
        max_delay: [1.68, 4.47]
    weight: 10
    price: 0.000105
  slice-2-price-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [0.434, 2.366]
        memory: [0.279, 1.521]
      V2:
        cpu: [0.62, 3.38]
        storage: [1.55, 8.45]
        memory: [0.434, 2.366]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.527, 2.873]
        memory: [0.31, 1.69]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.186, 1.014]
        memory: [0.279, 1.521]
      V5:
        cpu: [0.62, 3.38]
        storage: [1.302, 7.098]
        memory: [0.992, 5.408]
    links:
      V1>V2:
        bandwidth: [0.84, 2.52]
        max_delay: [1.68, 4.47]
      V1>V3:
        bandwidth: [0.92, 2.75]
        max_delay: [1.68, 4.47]
      V2>V4:
        bandwidth: [0.69, 2.08]
        max_delay: [1.68, 4.47]
      V2>V5:
        bandwidth: [1.24, 3.72]
        max_delay: [1.68, 4.47]
    weight: 6
    price: 0.00021
  slice-2-price-5:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [0.434, 2.366]
        memory: [0.279, 1.521]
      V2:
        cpu: [0.62, 3.38]
        storage: [1.55, 8.45]
        memory: [0.434, 2.366]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.527, 2.873]
        memory: [0.31, 1.69]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.186, 1.014]
        memory: [0.279, 1.521]
      V5:
        cpu: [0.62, 3.38]
        storage: [1.302, 7.098]
        memory: [0.992, 5.408]
    links:
      V1>V2:
        bandwidth: [0.84, 2.52]
        max_delay: [1.68, 4.47]
      V1>V3:
        bandwidth: [0.92, 2.75]
        max_delay: [1.68, 4.47]
      V2>V4:
        bandwidth: [0.69, 2.08]
        max_delay: [1.68, 4.47]
      V2>V5:
        bandwidth: [1.24, 3.72]
        max_delay: [1.68, 4.47]
    weight: 4
    price: 0.000526
  slice-3-price-1:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
        memory: [0.062, 0.338]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.31, 1.69]
        memory: [0.589, 3.211]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.341, 1.859]
        memory: [0.124, 0.676]
      V4:
        cpu: [0.62, 3.38]
        storage: [1.891, 10.309]
        memory: [0.558, 3.042]
      V5:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
        memory: [0.186, 1.014]
    links:
      V1>V2: [1.34, 4.01]
      V1>V3: [1.36, 4.09]
      V2>V4: [0.81, 2.43]
      V2>V5: [0.99, 2.97]
    weight: 10
    price: 0.000105
  slice-3-price-2:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
        memory: [0.062, 0.338]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.31, 1.69]
        memory: [0.589, 3.211]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.341, 1.859]
        memory: [0.124, 0.676]
      V4:
        cpu: [0.62, 3.38]
        storage: [1.891, 10.309]
        memory: [0.558, 3.042]
      V5:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
        memory: [0.186, 1.014]
    links:
      V1>V2: [1.34, 4.01]
      V1>V3: [1.36, 4.09]
      V2>V4: [0.81, 2.43]
      V2>V5: [0.99, 2.97]
    weight: 6
    price: 0.00021
  slice-3-price-5:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
        memory: [0.062, 0.338]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.31, 1.69]
        memory: [0.589, 3.211]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.341, 1.859]
        memory: [0.124, 0.676]
      V4:
        cpu: [0.62, 3.38]
        storage: [1.891, 10.309]
        memory: [0.558, 3.042]
      V5:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
        memory: [0.186, 1.014]
    links:
      V1>V2: [1.34, 4.01]
      V1>V3: [1.36, 4.09]
      V2>V4: [0.81, 2.43]
      V2>V5: [0.99, 2.97]
    weight: 4
    price: 0.000526
arrivals:
  count: 1400
  rate: 1
  mean_lifetime: 139.6
  scale: [1]
stream: 223
