version: 1
name: v2-validation-graphs-4-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: 8
    storage: [48, 80]
  link:
    bandwidth: [10, 30]
  duplex: shared
  override: true
  seed: 561911
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [0.558, 3.042]
      bandwidth: [0.14, 1.51]
    weight: 6
    price: 0.000257
  slice-1-price-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [0.558, 3.042]
      bandwidth: [0.14, 1.51]
    weight: 2
    price: 0.000772
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.589, 3.211]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.612, 8.788]
      V4:
        cpu: [0.62, 3.38]
        storage: [1.364, 7.436]
      V5:
        cpu: [0.31, 1.69]
        storage: [0.899, 4.901]
      V6:
        cpu: [0.62, 3.38]
        storage: [1.581, 8.619]
    links:
      V1>V2: [0.56, 1.68]
      V1>V3: [0.45, 1.34]
      V2>V4: [0.92, 2.77]
      V2>V5: [0.99, 2.96]
      V5>V6: [0.82, 2.47]
    weight: 3
    price: 0.000257
  slice-2-price-3:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.589, 3.211]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.612, 8.788]
      V4:
        cpu: [0.62, 3.38]
        storage: [1.364, 7.436]
      V5:
        cpu: [0.31, 1.69]
        storage: [0.899, 4.901]
      V6:
        cpu: [0.62, 3.38]
        storage: [1.581, 8.619]
    links:
      V1>V2: [0.56, 1.68]
      V1>V3: [0.45, 1.34]
      V2>V4: [0.92, 2.77]
      V2>V5: [0.99, 2.96]
      V5>V6: [0.82, 2.47]
    weight: 1
    price: 0.000772
  slice-3-price-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
        storage: [1.767, 9.633]
      bandwidth: [0.14, 1.51]
    weight: 6
    price: 0.000257
  slice-3-price-3:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
        storage: [1.767, 9.633]
      bandwidth: [0.14, 1.51]
    weight: 2
    price: 0.000772
arrivals:
  count: 950
  rate: 1
  mean_lifetime: 92.6
  scale: [0.75, 1, 1.25]
stream: 413
