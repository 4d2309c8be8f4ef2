version: 1
name: test-graphs-6-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [6, 10]
    storage: 64
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 352586
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
        storage: [4.03, 21.97]
      bandwidth: [1.46, 16.07]
    weight: 3
  slice-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.736, 9.464]
      V2:
        cpu: [0.31, 1.69]
        storage: [1.333, 7.267]
      V3:
        cpu: [0.62, 3.38]
        storage: [5.983, 32.617]
      V4:
        cpu: [0.155, 0.845]
        storage: [2.046, 11.154]
    links:
      V1>V2: [9.72, 29.17]
      V1>V3: [4.51, 13.52]
      V2>V4: [5.25, 15.74]
    weight: 1
  slice-3:
    random_graph:
      size: [2, 7]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [0.806, 4.394]
      bandwidth: [1.46, 16.07]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 104.3
  scale: [1]
