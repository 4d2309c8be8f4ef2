version: 1
name: v2-validation-graphs-2-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [12, 20]
    storage: [48, 80]
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 424835
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.333, 7.267]
      bandwidth: [0.26, 2.84]
    weight: 6
    price: 6.64e-05
  slice-1-price-4:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.333, 7.267]
      bandwidth: [0.26, 2.84]
    weight: 3
    price: 0.000265
  slice-1-price-8:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.333, 7.267]
      bandwidth: [0.26, 2.84]
    weight: 1
    price: 0.000531
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [1.829, 9.971]
      V2:
        cpu: [0.62, 3.38]
        storage: [1.829, 9.971]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.186, 1.014]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.255, 17.745]
      V5:
        cpu: [0.62, 3.38]
        storage: [3.1, 16.9]
    links:
      V1>V2:
        bandwidth: [0.71, 2.14]
        max_delay: [5.24, 14.0]
      V1>V3:
        bandwidth: [0.73, 2.2]
        max_delay: [5.24, 14.0]
      V3>V4:
        bandwidth: [1.49, 4.48]
        max_delay: [5.24, 14.0]
      V3>V5:
        bandwidth: [1.77, 5.3]
        max_delay: [5.24, 14.0]
    weight: 12
    price: 6.64e-05
  slice-2-price-4:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [1.829, 9.971]
      V2:
        cpu: [0.62, 3.38]
        storage: [1.829, 9.971]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.186, 1.014]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.255, 17.745]
      V5:
        cpu: [0.62, 3.38]
        storage: [3.1, 16.9]
    links:
      V1>V2:
        bandwidth: [0.71, 2.14]
        max_delay: [5.24, 14.0]
      V1>V3:
        bandwidth: [0.73, 2.2]
        max_delay: [5.24, 14.0]
      V3>V4:
        bandwidth: [1.49, 4.48]
        max_delay: [5.24, 14.0]
      V3>V5:
        bandwidth: [1.77, 5.3]
        max_delay: [5.24, 14.0]
    weight: 6
    price: 0.000265
  slice-2-price-8:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [1.829, 9.971]
      V2:
        cpu: [0.62, 3.38]
        storage: [1.829, 9.971]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.186, 1.014]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.255, 17.745]
      V5:
        cpu: [0.62, 3.38]
        storage: [3.1, 16.9]
    links:
      V1>V2:
        bandwidth: [0.71, 2.14]
        max_delay: [5.24, 14.0]
      V1>V3:
        bandwidth: [0.73, 2.2]
        max_delay: [5.24, 14.0]
      V3>V4:
        bandwidth: [1.49, 4.48]
        max_delay: [5.24, 14.0]
      V3>V5:
        bandwidth: [1.77, 5.3]
        max_delay: [5.24, 14.0]
    weight: 2
    price: 0.000531
  slice-3-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [3.379, 18.421]
      V2:
        cpu: [0.62, 3.38]
        storage: [0.713, 3.887]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.434, 2.366]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.286, 17.914]
    links:
      V1>V2:
        bandwidth: [0.88, 2.65]
        max_delay: [5.24, 14.0]
      V1>V3:
        bandwidth: [1.7, 5.11]
        max_delay: [5.24, 14.0]
      V2>V4:
        bandwidth: [0.87, 2.61]
        max_delay: [5.24, 14.0]
    weight: 18
    price: 6.64e-05
  slice-3-price-4:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [3.379, 18.421]
      V2:
        cpu: [0.62, 3.38]
        storage: [0.713, 3.887]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.434, 2.366]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.286, 17.914]
    links:
      V1>V2:
        bandwidth: [0.88, 2.65]
        max_delay: [5.24, 14.0]
      V1>V3:
        bandwidth: [1.7, 5.11]
        max_delay: [5.24, 14.0]
      V2>V4:
        bandwidth: [0.87, 2.61]
        max_delay: [5.24, 14.0]
    weight: 9
    price: 0.000265
  slice-3-price-8:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [3.379, 18.421]
      V2:
        cpu: [0.62, 3.38]
        storage: [0.713, 3.887]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.434, 2.366]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.286, 17.914]
    links:
      V1>V2:
        bandwidth: [0.88, 2.65]
        max_delay: [5.24, 14.0]
      V1>V3:
        bandwidth: [1.7, 5.11]
        max_delay: [5.24, 14.0]
      V2>V4:
        bandwidth: [0.87, 2.61]
        max_delay: [5.24, 14.0]
    weight: 3
    price: 0.000531
arrivals:
  count: 1450
  rate: 1
  mean_lifetime: 141.6
  scale: [0.75, 1, 1.25]
stream: 213
