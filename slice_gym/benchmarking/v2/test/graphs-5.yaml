version: 1
name: v2-test-graphs-5-nobel-eu
network:
  topology: sndlib/nobel-eu
  node:
    cpu: [9, 15]
    storage: 64
  link:
    bandwidth: [15, 25]
  duplex: full
  override: true
  seed: 204254
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.426, 7.774]
      bandwidth: [0.25, 2.78]
      max_delay: [3.67, 9.8]
    weight: 18
    price: 0.000102
  slice-1-price-4:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.426, 7.774]
      bandwidth: [0.25, 2.78]
      max_delay: [3.67, 9.8]
    weight: 9
    price: 0.000408
  slice-1-price-8:
    random_graph:
      size: [2, 7]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [1.426, 7.774]
      bandwidth: [0.25, 2.78]
      max_delay: [3.67, 9.8]
    weight: 3
    price: 0.000815
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [5.456, 29.744]
      V2:
        cpu: [0.62, 3.38]
        storage: [4.154, 22.646]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.705, 9.295]
      V4:
        cpu: [0.62, 3.38]
        storage: [4.588, 25.012]
    links:
      V1>V2: [0.94, 2.81]
      V1>V3: [1.13, 3.4]
      V2>V4: [1.11, 3.34]
    weight: 18
    price: 0.000102
  slice-2-price-4:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [5.456, 29.744]
      V2:
        cpu: [0.62, 3.38]
        storage: [4.154, 22.646]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.705, 9.295]
      V4:
        cpu: [0.62, 3.38]
        storage: [4.588, 25.012]
    links:
      V1>V2: [0.94, 2.81]
      V1>V3: [1.13, 3.4]
      V2>V4: [1.11, 3.34]
    weight: 9
    price: 0.000408
  slice-2-price-8:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [5.456, 29.744]
      V2:
        cpu: [0.62, 3.38]
        storage: [4.154, 22.646]
      V3:
        cpu: [0.31, 1.69]
        storage: [1.705, 9.295]
      V4:
        cpu: [0.62, 3.38]
        storage: [4.588, 25.012]
    links:
      V1>V2: [0.94, 2.81]
      V1>V3: [1.13, 3.4]
      V2>V4: [1.11, 3.34]
    weight: 3
    price: 0.000815
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [1.302, 7.098]
      bandwidth: [0.25, 2.78]
    weight: 18
    price: 0.000102
  slice-3-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [1.302, 7.098]
      bandwidth: [0.25, 2.78]
    weight: 9
    price: 0.000408
  slice-3-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [1.302, 7.098]
      bandwidth: [0.25, 2.78]
    weight: 3
    price: 0.000815
arrivals:
  count: 950
  rate: 1
  mean_lifetime: 90.9
  scale: [1]
stream: 523
