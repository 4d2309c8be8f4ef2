version: 1
name: validation-graphs-2-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [6, 10]
    storage: [48, 80]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 298241
slices:
  slice-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [0.837, 4.563]
      bandwidth: [1.36, 14.96]
    weight: 1
  slice-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [2.821, 15.379]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.496, 2.704]
      V3:
        cpu: [0.62, 3.38]
        storage: [1.488, 8.112]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.589, 3.211]
    links:
      V1>V2: [8.01, 24.02]
      V1>V3: [6.01, 18.03]
      V2>V4: [5.2, 15.6]
    weight: 1
  slice-3:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.465, 2.535]
        storage: [0.806, 4.394]
      bandwidth: [1.36, 14.96]
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 90.5
  scale: [0.75, 1, 1.25]
