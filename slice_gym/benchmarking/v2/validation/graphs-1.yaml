version: 1
name: v2-validation-graphs-1-internode
network:
  topology: topozoo/Internode
  node:
    cpu: 12
    storage: [32, 96]
  link:
    bandwidth: [10, 30]
  duplex: full
  override: true
  seed: 823644
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [2.666, 14.534]
      bandwidth: [0.22, 2.46]
    weight: 15
    price: 0.000192
  slice-1-price-2:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [2.666, 14.534]
      bandwidth: [0.22, 2.46]
    weight: 9
    price: 0.000383
  slice-1-price-5:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [2.666, 14.534]
      bandwidth: [0.22, 2.46]
    weight: 6
    price: 0.000958
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.744, 4.056]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.41, 18.59]
      V3:
        cpu: [0.62, 3.38]
        storage: [2.325, 12.675]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.503, 19.097]
      V5:
        cpu: [0.62, 3.38]
        storage: [1.302, 7.098]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.511, 13.689]
    links:
      V1>V2: [1.35, 4.06]
      V1>V3: [1.04, 3.11]
      V3>V4: [0.75, 2.26]
      V3>V5: [1.01, 3.03]
      V4>V6: [1.15, 3.45]
    weight: 15
    price: 0.000192
  slice-2-price-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.744, 4.056]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.41, 18.59]
      V3:
        cpu: [0.62, 3.38]
        storage: [2.325, 12.675]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.503, 19.097]
      V5:
        cpu: [0.62, 3.38]
        storage: [1.302, 7.098]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.511, 13.689]
    links:
      V1>V2: [1.35, 4.06]
      V1>V3: [1.04, 3.11]
      V3>V4: [0.75, 2.26]
      V3>V5: [1.01, 3.03]
      V4>V6: [1.15, 3.45]
    weight: 9
    price: 0.000383
  slice-2-price-5:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.744, 4.056]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.41, 18.59]
      V3:
        cpu: [0.62, 3.38]
        storage: [2.325, 12.675]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.503, 19.097]
      V5:
        cpu: [0.62, 3.38]
        storage: [1.302, 7.098]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.511, 13.689]
    links:
      V1>V2: [1.35, 4.06]
      V1>V3: [1.04, 3.11]
      V3>V4: [0.75, 2.26]
      V3>V5: [1.01, 3.03]
      V4>V6: [1.15, 3.45]
    weight: 6
    price: 0.000958
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.519, 8.281]
      bandwidth: [0.22, 2.46]
      max_delay: [49.9, 133.0]
    weight: 15
    price: 0.000192
  slice-3-price-2:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.519, 8.281]
      bandwidth: [0.22, 2.46]
      max_delay: [49.9, 133.0]
    weight: 9
    price: 0.000383
  slice-3-price-5:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.519, 8.281]
      bandwidth: [0.22, 2.46]
      max_delay: [49.9, 133.0]
    weight: 6
    price: 0.000958
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 49.9
  scale: [0.75, 1, 1.25]
stream: 113
