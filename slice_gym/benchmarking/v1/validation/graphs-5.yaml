version: 1
name: validation-graphs-5-polska
network:
  topology: sndlib/polska
  node:
    cpu: [6, 10]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 83908
slices:
  slice-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.72, 7.94]
    weight: 2
  slice-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.31, 1.69]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.62, 3.38]
      V5:
        cpu: [0.155, 0.845]
      V6:
        cpu: [0.31, 1.69]
    links:
      V1>V2: [3.24, 9.73]
      V1>V3: [2.53, 7.59]
      V2>V4: [3.85, 11.54]
      V2>V5: [2.73, 8.2]
      V2>V6: [4.92, 14.76]
    weight: 3
  slice-3:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.72, 7.94]
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 24.7
  scale: [0.75, 1, 1.25]
