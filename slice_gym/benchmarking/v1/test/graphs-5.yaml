version: 1
name: test-graphs-5-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [8, 24]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 378729
slices:
  slice-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.19, 2.04]
    weight: 2
  slice-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.31, 1.69]
      V5:
        cpu: [0.31, 1.69]
      V6:
        cpu: [0.62, 3.38]
    links:
      V1>V2: [0.81, 2.43]
      V1>V3: [1.24, 3.71]
      V2>V4: [0.76, 2.29]
      V4>V5: [0.94, 2.82]
      V4>V6: [0.5, 1.51]
    weight: 2
  slice-3:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.31, 1.69]
      V4:
        cpu: [0.155, 0.845]
    links:
      V1>V2: [1.35, 4.04]
      V1>V3: [0.88, 2.64]
      V3>V4: [0.79, 2.37]
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 123.7
  scale: [1]
