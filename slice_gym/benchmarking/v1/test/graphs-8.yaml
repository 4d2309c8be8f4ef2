version: 1
name: test-graphs-8-norway
network:
  topology: sndlib/norway
  node:
    cpu: [6, 18]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 636497
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.465, 2.535]
      bandwidth: [0.16, 1.73]
    weight: 1
  slice-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.155, 0.845]
      V4:
        cpu: [0.155, 0.845]
      V5:
        cpu: [0.155, 0.845]
      V6:
        cpu: [0.62, 3.38]
    links:
      V1>V2: [0.69, 2.06]
      V1>V3: [1.0, 2.99]
      V3>V4: [0.45, 1.35]
      V3>V5: [0.92, 2.77]
      V3>V6: [0.48, 1.43]
    weight: 2
  slice-3:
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
        cpu: [0.155, 0.845]
    links:
      V1>V2: [1.12, 3.36]
      V1>V3: [0.95, 2.86]
      V3>V4: [0.64, 1.93]
      V3>V5: [1.16, 3.47]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 74.0
  scale: [0.75, 1, 1.25]
