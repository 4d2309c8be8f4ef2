version: 1
name: test-graphs-3-fat-tree-6
network:
  topology: fat-tree-6
  node: {}
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 195262
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
        storage: [0.682, 3.718]
      bandwidth: [0.32, 3.52]
    weight: 1
  slice-2:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.155, 0.845]
      V2:
        cpu: [0.62, 3.38]
        storage: [0.434, 2.366]
      V3:
        cpu: [0.62, 3.38]
        storage: [0.372, 2.028]
      V4:
        cpu: [0.31, 1.69]
        storage: [0.124, 0.676]
      V5:
        cpu: [0.155, 0.845]
        storage: [0.062, 0.338]
    links:
      V1>V2: [2.14, 6.41]
      V1>V3: [0.94, 2.83]
      V2>V4: [2.19, 6.58]
      V3>V5: [1.33, 4.0]
    weight: 2
  slice-3:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.186, 1.014]
      V2:
        cpu: [0.62, 3.38]
        storage: [0.775, 4.225]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.465, 2.535]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.155, 0.845]
    links:
      V1>V2: [1.85, 5.56]
      V1>V3: [2.04, 6.12]
      V2>V4: [1.16, 3.49]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 156.5
  scale: [1]
