version: 1
name: validation-graphs-3-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: 12
    storage: [32, 96]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 175533
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.24, 6.76]
      bandwidth: [0.24, 2.64]
    weight: 1
  slice-2:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.527, 2.873]
      V2:
        cpu: [0.31, 1.69]
        storage: [1.395, 7.605]
      V3:
        cpu: [0.62, 3.38]
        storage: [4.03, 21.97]
      V4:
        cpu: [0.155, 0.845]
        storage: [1.054, 5.746]
      V5:
        cpu: [0.155, 0.845]
        storage: [0.217, 1.183]
      V6:
        cpu: [0.31, 1.69]
        storage: [0.806, 4.394]
    links:
      V1>V2: [1.42, 4.26]
      V1>V3: [0.63, 1.9]
      V2>V4: [0.61, 1.83]
      V4>V5: [1.79, 5.37]
      V4>V6: [1.59, 4.78]
    weight: 3
  slice-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [2.015, 10.985]
      bandwidth: [0.24, 2.64]
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 187.9
  scale: [1]
