version: 1
name: validation-graphs-6-india35
network:
  topology: sndlib/india35
  node:
    cpu: [6, 18]
    storage: 64
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 386278
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [0.434, 2.366]
      bandwidth: [0.3, 3.3]
    weight: 2
  slice-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [1.55, 8.45]
      V2:
        cpu: [0.62, 3.38]
        storage: [2.356, 12.844]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
      V4:
        cpu: [0.62, 3.38]
        storage: [0.868, 4.732]
      V5:
        cpu: [0.155, 0.845]
        storage: [0.248, 1.352]
      V6:
        cpu: [0.155, 0.845]
        storage: [0.775, 4.225]
    links:
      V1>V2: [1.15, 3.44]
      V1>V3: [2.17, 6.5]
      V3>V4: [1.01, 3.02]
      V3>V5: [1.62, 4.85]
      V3>V6: [1.92, 5.77]
    weight: 3
  slice-3:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [1.364, 7.436]
      bandwidth: [0.3, 3.3]
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 91.0
  scale: [1]
