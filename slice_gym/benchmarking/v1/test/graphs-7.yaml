version: 1
name: test-graphs-7-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [4, 12]
    storage: [32, 96]
    memory: [24, 40]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 262462
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [0.651, 3.549]
        memory: [0.248, 1.352]
      bandwidth: [0.12, 1.31]
    weight: 3
  slice-2:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.713, 3.887]
        memory: [0.465, 2.535]
      V2:
        cpu: [0.62, 3.38]
        storage: [1.209, 6.591]
        memory: [1.581, 8.619]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.155, 0.845]
      V4:
        cpu: [0.31, 1.69]
        storage: [0.868, 4.732]
        memory: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
        storage: [0.465, 2.535]
        memory: [0.496, 2.704]
    links:
      V1>V2: [0.36, 1.09]
      V1>V3: [0.61, 1.82]
      V2>V4: [0.83, 2.5]
      V2>V5: [0.58, 1.74]
    weight: 3
  slice-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.085, 5.915]
        memory: [0.496, 2.704]
      bandwidth: [0.12, 1.31]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 49.0
  scale: [1]
