version: 1
name: v2-test-graphs-6-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [9, 15]
  link:
    bandwidth: [30, 50]
  duplex: shared
  override: true
  seed: 865499
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.43, 4.72]
    weight: 6
    price: 0.000236
  slice-1-price-3:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.43, 4.72]
    weight: 2
    price: 0.000708
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.155, 0.845]
      V4:
        cpu: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
    links:
      V1>V2:
        bandwidth: [1.19, 3.58]
        max_delay: [0.977, 2.61]
      V1>V3:
        bandwidth: [1.29, 3.87]
        max_delay: [0.977, 2.61]
      V2>V4:
        bandwidth: [2.93, 8.78]
        max_delay: [0.977, 2.61]
      V4>V5:
        bandwidth: [1.82, 5.46]
        max_delay: [0.977, 2.61]
    weight: 6
    price: 0.000236
  slice-2-price-3:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.155, 0.845]
      V4:
        cpu: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
    links:
      V1>V2:
        bandwidth: [1.19, 3.58]
        max_delay: [0.977, 2.61]
      V1>V3:
        bandwidth: [1.29, 3.87]
        max_delay: [0.977, 2.61]
      V2>V4:
        bandwidth: [2.93, 8.78]
        max_delay: [0.977, 2.61]
      V4>V5:
        bandwidth: [1.82, 5.46]
        max_delay: [0.977, 2.61]
    weight: 2
    price: 0.000708
  slice-3-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.62, 3.38]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
    links:
      V1>V2: [2.97, 8.9]
      V1>V3: [1.57, 4.71]
      V3>V4: [2.99, 8.96]
    weight: 9
    price: 0.000236
  slice-3-price-3:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.62, 3.38]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
    links:
      V1>V2: [2.97, 8.9]
      V1>V3: [1.57, 4.71]
      V3>V4: [2.99, 8.96]
    weight: 3
    price: 0.000708
arrivals:
  count: 1400
  rate: 1
  mean_lifetime: 136.4
  scale: [1]
stream: 623
