version: 1
name: validation-graphs-4-fat-tree-4
network:
  topology: fat-tree-4
  node:
    memory: [24, 40]
  link:
    delay: [0.8, 1.2]
  duplex: shared
  override: false
  seed: 84971
slices:
  slice-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [0.186, 1.014]
        memory: [1.271, 6.929]
      bandwidth: [0.27, 2.98]
    weight: 2
  slice-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.217, 1.183]
        memory: [2.697, 14.703]
      V2:
        cpu: [0.62, 3.38]
        storage: [0.341, 1.859]
        memory: [5.363, 29.237]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.093, 0.507]
        memory: [1.86, 10.14]
      V4:
        cpu: [0.31, 1.69]
        storage: [0.124, 0.676]
        memory: [1.984, 10.816]
      V5:
        cpu: [0.62, 3.38]
        storage: [0.651, 3.549]
        memory: [4.123, 22.477]
      V6:
        cpu: [0.31, 1.69]
        storage: [0.248, 1.352]
        memory: [2.883, 15.717]
    links:
      V1>V2: [1.77, 5.31]
      V1>V3: [1.66, 4.98]
      V2>V4: [1.67, 5.0]
      V4>V5: [1.69, 5.07]
      V4>V6: [1.81, 5.43]
    weight: 2
  slice-3:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.031, 0.169]
        memory: [1.302, 7.098]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.031, 0.169]
        memory: [0.434, 2.366]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.31, 1.69]
        memory: [1.984, 10.816]
      V4:
        cpu: [0.31, 1.69]
        storage: [0.186, 1.014]
        memory: [1.953, 10.647]
      V5:
        cpu: [0.31, 1.69]
        storage: [0.093, 0.507]
        memory: [2.573, 14.027]
    links:
      V1>V2: [1.49, 4.48]
      V1>V3: [1.18, 3.55]
      V3>V4: [0.9, 2.71]
      V4>V5: [1.57, 4.7]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 46.0
  scale: [1]
