version: 1
name: v2-test-graphs-3-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [6, 10]
    storage: [32, 96]
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 65516
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [4.278, 23.322]
      bandwidth: [0.69, 7.63]
      max_delay: [1.2, 3.2]
    weight: 5
    price: 5.89e-05
  slice-1-price-2:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [4.278, 23.322]
      bandwidth: [0.69, 7.63]
      max_delay: [1.2, 3.2]
    weight: 3
    price: 0.000118
  slice-1-price-5:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [4.278, 23.322]
      bandwidth: [0.69, 7.63]
      max_delay: [1.2, 3.2]
    weight: 2
    price: 0.000294
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [3.41, 18.59]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.775, 4.225]
      V3:
        cpu: [0.62, 3.38]
        storage: [1.457, 7.943]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.751, 20.449]
      V5:
        cpu: [0.31, 1.69]
        storage: [2.046, 11.154]
    links:
      V1>V2:
        bandwidth: [4.61, 13.82]
        max_delay: [1.2, 3.2]
      V1>V3:
        bandwidth: [3.35, 10.04]
        max_delay: [1.2, 3.2]
      V3>V4:
        bandwidth: [4.01, 12.02]
        max_delay: [1.2, 3.2]
      V3>V5:
        bandwidth: [3.54, 10.61]
        max_delay: [1.2, 3.2]
    weight: 5
    price: 5.89e-05
  slice-2-price-2:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [3.41, 18.59]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.775, 4.225]
      V3:
        cpu: [0.62, 3.38]
        storage: [1.457, 7.943]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.751, 20.449]
      V5:
        cpu: [0.31, 1.69]
        storage: [2.046, 11.154]
    links:
      V1>V2:
        bandwidth: [4.61, 13.82]
        max_delay: [1.2, 3.2]
      V1>V3:
        bandwidth: [3.35, 10.04]
        max_delay: [1.2, 3.2]
      V3>V4:
        bandwidth: [4.01, 12.02]
        max_delay: [1.2, 3.2]
      V3>V5:
        bandwidth: [3.54, 10.61]
        max_delay: [1.2, 3.2]
    weight: 3
    price: 0.000118
  slice-2-price-5:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [3.41, 18.59]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.775, 4.225]
      V3:
        cpu: [0.62, 3.38]
        storage: [1.457, 7.943]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.751, 20.449]
      V5:
        cpu: [0.31, 1.69]
        storage: [2.046, 11.154]
    links:
      V1>V2:
        bandwidth: [4.61, 13.82]
        max_delay: [1.2, 3.2]
      V1>V3:
        bandwidth: [3.35, 10.04]
        max_delay: [1.2, 3.2]
      V3>V4:
        bandwidth: [4.01, 12.02]
        max_delay: [1.2, 3.2]
      V3>V5:
        bandwidth: [3.54, 10.61]
        max_delay: [1.2, 3.2]
    weight: 2
    price: 0.000294
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.457, 7.943]
      bandwidth: [0.69, 7.63]
    weight: 10
    price: 5.89e-05
  slice-3-price-2:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.457, 7.943]
      bandwidth: [0.69, 7.63]
    weight: 6
    price: 0.000118
  slice-3-price-5:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.457, 7.943]
      bandwidth: [0.69, 7.63]
    weight: 4
    price: 0.000294
arrivals:
  count: 1400
  rate: 1
  mean_lifetime: 136.0
  scale: [1]
stream: 323
