version: 1
name: v2-validation-graphs-6-polska
network:
  topology: sndlib/polska
  node:
    cpu: [9, 15]
  link: {bandwidth: 20}
  duplex: shared
  override: true
  seed: 179707
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.17, 1.89]
      max_delay: [1.66, 4.43]
    weight: 3
    price: 0.0016
  slice-1-price-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.17, 1.89]
      max_delay: [1.66, 4.43]
    weight: 1
    price: 0.00479
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
      V6:
        cpu: [0.155, 0.845]
    links:
      V1>V2: [1.09, 3.27]
      V1>V3: [0.73, 2.19]
      V2>V4: [0.75, 2.26]
      V2>V5: [0.67, 2.02]
      V4>V6: [0.79, 2.38]
    weight: 9
    price: 0.0016
  slice-2-price-3:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
      V6:
        cpu: [0.155, 0.845]
    links:
      V1>V2: [1.09, 3.27]
      V1>V3: [0.73, 2.19]
      V2>V4: [0.75, 2.26]
      V2>V5: [0.67, 2.02]
      V4>V6: [0.79, 2.38]
    weight: 3
    price: 0.00479
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.17, 1.89]
      max_delay: [1.66, 4.43]
    weight: 9
    price: 0.0016
  slice-3-price-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.17, 1.89]
      max_delay: [1.66, 4.43]
    weight: 3
    price: 0.00479
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 36.7
  scale: [1]
stream: 613
