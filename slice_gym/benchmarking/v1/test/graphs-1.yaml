version: 1
name: test-graphs-1-norway
network:
  topology: sndlib/norway
  node: {cpu: 8}
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 899630
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.62, 6.85]
    weight: 1
  slice-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
      V5:
        cpu: [0.31, 1.69]
    links:
      V1>V2: [2.55, 7.64]
      V1>V3: [4.36, 13.08]
      V2>V4: [3.03, 9.1]
      V4>V5: [1.58, 4.75]
    weight: 2
  slice-3:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.62, 6.85]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 62.1
  scale: [1]
