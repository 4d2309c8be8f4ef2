version: 1
name: test-graphs-2-uninett2010
network:
  topology: topozoo/Uninett2010
  node: {cpu: 8}
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 467580
slices:
  slice-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
      bandwidth: [0.42, 4.59]
    weight: 3
  slice-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
      V2:
        cpu: [0.155, 0.845]
      V3:
        cpu: [0.62, 3.38]
      V4:
        cpu: [0.31, 1.69]
    links:
      V1>V2: [2.98, 8.94]
      V1>V3: [2.05, 6.14]
      V2>V4: [1.59, 4.76]
    weight: 1
  slice-3:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
      V2:
        cpu: [0.62, 3.38]
      V3:
        cpu: [0.31, 1.69]
      V4:
        cpu: [0.155, 0.845]
    links:
      V1>V2: [2.85, 8.56]
      V1>V3: [1.27, 3.82]
      V2>V4: [2.41, 7.23]
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 237.2
  scale: [1]
