version: 1
name: v2-validation-graphs-3-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [4, 12]
    storage: [48, 80]
    memory: [24, 40]
  link:
    bandwidth: [15, 25]
  duplex: full
  override: true
  seed: 851995
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
        storage: [4.154, 22.646]
        memory: [1.643, 8.957]
      bandwidth: [0.54, 5.98]
      max_delay: [1.39, 3.71]
    weight: 6
    price: 5.42e-05
  slice-1-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
        storage: [4.154, 22.646]
        memory: [1.643, 8.957]
      bandwidth: [0.54, 5.98]
      max_delay: [1.39, 3.71]
    weight: 3
    price: 0.000217
  slice-1-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.465, 2.535]
        storage: [4.154, 22.646]
        memory: [1.643, 8.957]
      bandwidth: [0.54, 5.98]
      max_delay: [1.39, 3.71]
    weight: 1
    price: 0.000433
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.868, 4.732]
        memory: [1.302, 7.098]
      V2:
        cpu: [0.62, 3.38]
        storage: [4.03, 21.97]
        memory: [3.348, 18.252]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.186, 1.014]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.775, 4.225]
        memory: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
        storage: [0.899, 4.901]
        memory: [1.054, 5.746]
      V6:
        cpu: [0.62, 3.38]
        storage: [5.859, 31.941]
        memory: [2.697, 14.703]
    links:
      V1>V2:
        bandwidth: [2.13, 6.4]
        max_delay: [1.39, 3.71]
      V1>V3:
        bandwidth: [1.55, 4.65]
        max_delay: [1.39, 3.71]
      V2>V4:
        bandwidth: [3.4, 10.19]
        max_delay: [1.39, 3.71]
      V4>V5:
        bandwidth: [3.21, 9.63]
        max_delay: [1.39, 3.71]
      V3>V6:
        bandwidth: [2.43, 7.28]
        max_delay: [1.39, 3.71]
    weight: 12
    price: 5.42e-05
  slice-2-price-4:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.868, 4.732]
        memory: [1.302, 7.098]
      V2:
        cpu: [0.62, 3.38]
        storage: [4.03, 21.97]
        memory: [3.348, 18.252]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.186, 1.014]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.775, 4.225]
        memory: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
        storage: [0.899, 4.901]
        memory: [1.054, 5.746]
      V6:
        cpu: [0.62, 3.38]
        storage: [5.859, 31.941]
        memory: [2.697, 14.703]
    links:
      V1>V2:
        bandwidth: [2.13, 6.4]
        max_delay: [1.39, 3.71]
      V1>V3:
        bandwidth: [1.55, 4.65]
        max_delay: [1.39, 3.71]
      V2>V4:
        bandwidth: [3.4, 10.19]
        max_delay: [1.39, 3.71]
      V4>V5:
        bandwidth: [3.21, 9.63]
        max_delay: [1.39, 3.71]
      V3>V6:
        bandwidth: [2.43, 7.28]
        max_delay: [1.39, 3.71]
    weight: 6
    price: 0.000217
  slice-2-price-8:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [0.868, 4.732]
        memory: [1.302, 7.098]
      V2:
        cpu: [0.62, 3.38]
        storage: [4.03, 21.97]
        memory: [3.348, 18.252]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.186, 1.014]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.775, 4.225]
        memory: [0.62, 3.38]
      V5:
        cpu: [0.31, 1.69]
        storage: [0.899, 4.901]
        memory: [1.054, 5.746]
      V6:
        cpu: [0.62, 3.38]
        storage: [5.859, 31.941]
        memory: [2.697, 14.703]
    links:
      V1>V2:
        bandwidth: [2.13, 6.4]
        max_delay: [1.39, 3.71]
      V1>V3:
        bandwidth: [1.55, 4.65]
        max_delay: [1.39, 3.71]
      V2>V4:
        bandwidth: [3.4, 10.19]
        max_delay: [1.39, 3.71]
      V4>V5:
        bandwidth: [3.21, 9.63]
        max_delay: [1.39, 3.71]
      V3>V6:
        bandwidth: [2.43, 7.28]
        max_delay: [1.39, 3.71]
    weight: 2
    price: 0.000433
  slice-3-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.147, 6.253]
        memory: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
        storage: [1.395, 7.605]
        memory: [0.403, 2.197]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.837, 4.563]
        memory: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.868, 4.732]
    links:
      V1>V2: [3.07, 9.2]
      V1>V3: [3.94, 11.81]
      V2>V4: [1.96, 5.88]
    weight: 12
    price: 5.42e-05
  slice-3-price-4:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.147, 6.253]
        memory: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
        storage: [1.395, 7.605]
        memory: [0.403, 2.197]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.837, 4.563]
        memory: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.868, 4.732]
    links:
      V1>V2: [3.07, 9.2]
      V1>V3: [3.94, 11.81]
      V2>V4: [1.96, 5.88]
    weight: 6
    price: 0.000217
  slice-3-price-8:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.147, 6.253]
        memory: [0.62, 3.38]
      V2:
        cpu: [0.155, 0.845]
        storage: [1.395, 7.605]
        memory: [0.403, 2.197]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.837, 4.563]
        memory: [0.62, 3.38]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.651, 3.549]
        memory: [0.868, 4.732]
    links:
      V1>V2: [3.07, 9.2]
      V1>V3: [3.94, 11.81]
      V2>V4: [1.96, 5.88]
    weight: 2
    price: 0.000433
arrivals:
  count: 950
  rate: 1
  mean_lifetime: 93.9
  scale: [1]
stream: 313
