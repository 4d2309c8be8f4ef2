version: 1
name: validation-graphs-8-internode
network:
  topology: topozoo/Internode
  node: {cpu: 8}
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 869098
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.87, 9.61]
    weight: 3
  slice-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.155, 0.845]
      V4:
        cpu: [0.31, 1.69]
      V5:
        cpu: [0.62, 3.38]
    links:
      V1>V2: [4.46, 13.38]
      V1>V3: [6.25, 18.75]
      V3>V4: [3.26, 9.79]
      V3>V5: [2.52, 7.56]
    weight: 1
  slice-3:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.31, 1.69]
      V4:
        cpu: [0.62, 3.38]
    links:
      V1>V2: [3.61, 10.84]
      V1>V3: [2.42, 7.25]
      V3>V4: [6.28, 18.84]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 39.0
  scale: [0.75, 1, 1.25]
