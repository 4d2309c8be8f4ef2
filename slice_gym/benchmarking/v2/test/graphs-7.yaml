version: 1
name: v2-test-graphs-7-atlanta
network:
  topology: sndlib/atlanta
  node:
    cpu: [6, 10]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 57518
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.38, 4.15]
      max_delay: [1.67, 4.46]
    weight: 12
    price: 0.000682
  slice-1-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.38, 4.15]
      max_delay: [1.67, 4.46]
    weight: 6
    price: 0.00273
  slice-1-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.38, 4.15]
      max_delay: [1.67, 4.46]
    weight: 2
    price: 0.00546
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.31, 1.69]
      V4:
        cpu: [0.31, 1.69]
      V5:
        cpu: [0.155, 0.845]
      V6:
        cpu: [0.62, 3.38]
    links:
      V1>V2: [1.64, 4.91]
      V1>V3: [2.44, 7.31]
      V2>V4: [1.29, 3.86]
      V3>V5: [1.82, 5.47]
      V3>V6: [1.73, 5.19]
    weight: 12
    price: 0.000682
  slice-2-price-4:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.31, 1.69]
      V4:
        cpu: [0.31, 1.69]
      V5:
        cpu: [0.155, 0.845]
      V6:
        cpu: [0.62, 3.38]
    links:
      V1>V2: [1.64, 4.91]
      V1>V3: [2.44, 7.31]
      V2>V4: [1.29, 3.86]
      V3>V5: [1.82, 5.47]
      V3>V6: [1.73, 5.19]
    weight: 6
    price: 0.00273
  slice-2-price-8:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.31, 1.69]
      V4:
        cpu: [0.31, 1.69]
      V5:
        cpu: [0.155, 0.845]
      V6:
        cpu: [0.62, 3.38]
    links:
      V1>V2: [1.64, 4.91]
      V1>V3: [2.44, 7.31]
      V2>V4: [1.29, 3.86]
      V3>V5: [1.82, 5.47]
      V3>V6: [1.73, 5.19]
    weight: 2
    price: 0.00546
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.38, 4.15]
      max_delay: [1.67, 4.46]
    weight: 12
    price: 0.000682
  slice-3-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.38, 4.15]
      max_delay: [1.67, 4.46]
    weight: 6
    price: 0.00273
  slice-3-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.38, 4.15]
      max_delay: [1.67, 4.46]
    weight: 2
    price: 0.00546
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 32.0
  scale: [0.75, 1, 1.25]
stream: 723
