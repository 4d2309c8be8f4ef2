version: 1
name: test-graphs-4-geant
network:
  topology: sndlib/geant
  node:
    cpu: [6, 18]
    storage: 64
    memory: 32
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 908927
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.465, 2.535]
        storage: [1.736, 9.464]
        memory: [0.527, 2.873]
      bandwidth: [0.21, 2.29]
    weight: 2
  slice-2:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.589, 3.211]
        memory: [0.403, 2.197]
      V2:
        cpu: [0.62, 3.38]
        storage: [2.201, 11.999]
        memory: [0.465, 2.535]
      V3:
        cpu: [0.62, 3.38]
        storage: [3.007, 16.393]
        memory: [1.395, 7.605]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.062, 0.338]
      V5:
        cpu: [0.155, 0.845]
        storage: [0.682, 3.718]
        memory: [0.217, 1.183]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.573, 14.027]
        memory: [0.93, 5.07]
    links:
      V1>V2: [0.77, 2.3]
      V1>V3: [0.62, 1.86]
      V2>V4: [1.5, 4.49]
      V3>V5: [1.18, 3.54]
      V4>V6: [0.64, 1.92]
    weight: 3
  slice-3:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.116, 6.084]
        memory: [0.62, 3.38]
      V2:
        cpu: [0.62, 3.38]
        storage: [0.62, 3.38]
        memory: [0.403, 2.197]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.806, 4.394]
        memory: [0.248, 1.352]
      V4:
        cpu: [0.62, 3.38]
        storage: [2.945, 16.055]
        memory: [0.961, 5.239]
    links:
      V1>V2: [1.17, 3.52]
      V1>V3: [0.9, 2.71]
      V3>V4: [1.07, 3.2]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 63.3
  scale: [1]
