version: 1
name: v2-validation-graphs-5-fat-tree-4
network:
  topology: fat-tree-4
  node:
    memory: [24, 40]
  link:
    delay: [0.8, 1.2]
  duplex: full
  override: false
  seed: 758202
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [0.217, 1.183]
        memory: [1.178, 6.422]
      bandwidth: [0.53, 5.82]
    weight: 6
    price: 0.000221
  slice-1-price-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [0.217, 1.183]
        memory: [1.178, 6.422]
      bandwidth: [0.53, 5.82]
    weight: 2
    price: 0.000663
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [0.31, 1.69]
        memory: [1.829, 9.971]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.093, 0.507]
        memory: [0.775, 4.225]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.124, 0.676]
        memory: [1.829, 9.971]
      V4:
        cpu: [0.62, 3.38]
        storage: [0.124, 0.676]
        memory: [2.821, 15.379]
    links:
      V1>V2:
        bandwidth: [1.6, 4.8]
        max_delay: [1.63, 4.35]
      V1>V3:
        bandwidth: [2.42, 7.26]
        max_delay: [1.63, 4.35]
      V2>V4:
        bandwidth: [3.74, 11.21]
        max_delay: [1.63, 4.35]
    weight: 3
    price: 0.000221
  slice-2-price-3:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [0.31, 1.69]
        memory: [1.829, 9.971]
      V2:
        cpu: [0.31, 1.69]
        storage: [0.093, 0.507]
        memory: [0.775, 4.225]
      V3:
        cpu: [0.31, 1.69]
        storage: [0.124, 0.676]
        memory: [1.829, 9.971]
      V4:
        cpu: [0.62, 3.38]
        storage: [0.124, 0.676]
        memory: [2.821, 15.379]
    links:
      V1>V2:
        bandwidth: [1.6, 4.8]
        max_delay: [1.63, 4.35]
      V1>V3:
        bandwidth: [2.42, 7.26]
        max_delay: [1.63, 4.35]
      V2>V4:
        bandwidth: [3.74, 11.21]
        max_delay: [1.63, 4.35]
    weight: 1
    price: 0.000663
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [0.093, 0.507]
        memory: [2.046, 11.154]
      bandwidth: [0.53, 5.82]
    weight: 9
    price: 0.000221
  slice-3-price-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [0.093, 0.507]
        memory: [2.046, 11.154]
      bandwidth: [0.53, 5.82]
    weight: 3
    price: 0.000663
arrivals:
  count: 750
  rate: 1
  mean_lifetime: 72.6
  scale: [1]
stream: 513
