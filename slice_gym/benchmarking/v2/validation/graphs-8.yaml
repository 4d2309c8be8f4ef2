version: 1
name: v2-validation-graphs-8-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: 8
    storage: [48, 80]
    memory: 32
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 440455
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [4.278, 23.322]
        memory: [2.356, 12.844]
      bandwidth: [1.82, 19.99]
      max_delay: [1.67, 4.45]
    weight: 18
    price: 3.26e-05
  slice-1-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [4.278, 23.322]
        memory: [2.356, 12.844]
      bandwidth: [1.82, 19.99]
      max_delay: [1.67, 4.45]
    weight: 9
    price: 0.000131
  slice-1-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [4.278, 23.322]
        memory: [2.356, 12.844]
      bandwidth: [1.82, 19.99]
      max_delay: [1.67, 4.45]
    weight: 3
    price: 0.000261
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [7.192, 39.208]
        memory: [1.86, 10.14]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.038, 16.562]
        memory: [1.705, 9.295]
      V3:
        cpu: [0.31, 1.69]
        storage: [3.627, 19.773]
        memory: [1.457, 7.943]
      V4:
        cpu: [0.62, 3.38]
        storage: [2.232, 12.168]
        memory: [1.581, 8.619]
      V5:
        cpu: [0.62, 3.38]
        storage: [5.828, 31.772]
        memory: [2.728, 14.872]
    links:
      V1>V2: [7.9, 23.7]
      V1>V3: [12.86, 38.57]
      V2>V4: [6.54, 19.63]
      V2>V5: [8.66, 25.99]
    weight: 6
    price: 3.26e-05
  slice-2-price-4:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [7.192, 39.208]
        memory: [1.86, 10.14]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.038, 16.562]
        memory: [1.705, 9.295]
      V3:
        cpu: [0.31, 1.69]
        storage: [3.627, 19.773]
        memory: [1.457, 7.943]
      V4:
        cpu: [0.62, 3.38]
        storage: [2.232, 12.168]
        memory: [1.581, 8.619]
      V5:
        cpu: [0.62, 3.38]
        storage: [5.828, 31.772]
        memory: [2.728, 14.872]
    links:
      V1>V2: [7.9, 23.7]
      V1>V3: [12.86, 38.57]
      V2>V4: [6.54, 19.63]
      V2>V5: [8.66, 25.99]
    weight: 3
    price: 0.000131
  slice-2-price-8:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [7.192, 39.208]
        memory: [1.86, 10.14]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.038, 16.562]
        memory: [1.705, 9.295]
      V3:
        cpu: [0.31, 1.69]
        storage: [3.627, 19.773]
        memory: [1.457, 7.943]
      V4:
        cpu: [0.62, 3.38]
        storage: [2.232, 12.168]
        memory: [1.581, 8.619]
      V5:
        cpu: [0.62, 3.38]
        storage: [5.828, 31.772]
        memory: [2.728, 14.872]
    links:
      V1>V2: [7.9, 23.7]
      V1>V3: [12.86, 38.57]
      V2>V4: [6.54, 19.63]
      V2>V5: [8.66, 25.99]
    weight: 1
    price: 0.000261
  slice-3-price-1:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.395, 7.605]
        memory: [1.581, 8.619]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.224, 17.576]
        memory: [2.139, 11.661]
      V3:
        cpu: [0.31, 1.69]
        storage: [2.511, 13.689]
        memory: [1.643, 8.957]
      V4:
        cpu: [0.62, 3.38]
        storage: [2.573, 14.027]
        memory: [3.007, 16.393]
      V5:
        cpu: [0.155, 0.845]
        storage: [1.643, 8.957]
        memory: [0.62, 3.38]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.356, 12.844]
        memory: [1.953, 10.647]
    links:
      V1>V2:
        bandwidth: [4.65, 13.95]
        max_delay: [1.67, 4.45]
      V1>V3:
        bandwidth: [5.49, 16.46]
        max_delay: [1.67, 4.45]
      V3>V4:
        bandwidth: [7.97, 23.9]
        max_delay: [1.67, 4.45]
      V2>V5:
        bandwidth: [9.3, 27.89]
        max_delay: [1.67, 4.45]
      V5>V6:
        bandwidth: [5.14, 15.41]
        max_delay: [1.67, 4.45]
    weight: 18
    price: 3.26e-05
  slice-3-price-4:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.395, 7.605]
        memory: [1.581, 8.619]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.224, 17.576]
        memory: [2.139, 11.661]
      V3:
        cpu: [0.31, 1.69]
        storage: [2.511, 13.689]
        memory: [1.643, 8.957]
      V4:
        cpu: [0.62, 3.38]
        storage: [2.573, 14.027]
        memory: [3.007, 16.393]
      V5:
        cpu: [0.155, 0.845]
        storage: [1.643, 8.957]
        memory: [0.62, 3.38]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.356, 12.844]
        memory: [1.953, 10.647]
    links:
      V1>V2:
        bandwidth: [4.65, 13.95]
        max_delay: [1.67, 4.45]
      V1>V3:
        bandwidth: [5.49, 16.46]
        max_delay: [1.67, 4.45]
      V3>V4:
        bandwidth: [7.97, 23.9]
        max_delay: [1.67, 4.45]
      V2>V5:
        bandwidth: [9.3, 27.89]
        max_delay: [1.67, 4.45]
      V5>V6:
        bandwidth: [5.14, 15.41]
        max_delay: [1.67, 4.45]
    weight: 9
    price: 0.000131
  slice-3-price-8:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.395, 7.605]
        memory: [1.581, 8.619]
      V2:
        cpu: [0.62, 3.38]
        storage: [3.224, 17.576]
        memory: [2.139, 11.661]
      V3:
        cpu: [0.31, 1.69]
        storage: [2.511, 13.689]
        memory: [1.643, 8.957]
      V4:
        cpu: [0.62, 3.38]
        storage: [2.573, 14.027]
        memory: [3.007, 16.393]
      V5:
        cpu: [0.155, 0.845]
        storage: [1.643, 8.957]
        memory: [0.62, 3.38]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.356, 12.844]
        memory: [1.953, 10.647]
    links:
      V1>V2:
        bandwidth: [4.65, 13.95]
        max_delay: [1.67, 4.45]
      V1>V3:
        bandwidth: [5.49, 16.46]
        max_delay: [1.67, 4.45]
      V3>V4:
        bandwidth: [7.97, 23.9]
        max_delay: [1.67, 4.45]
      V2>V5:
        bandwidth: [9.3, 27.89]
        max_delay: [1.67, 4.45]
      V5>V6:
        bandwidth: [5.14, 15.41]
        max_delay: [1.67, 4.45]
    weight: 3
    price: 0.000261
arrivals:
  count: 800
  rate: 1
  mean_lifetime: 77.0
  scale: [1]
stream: 813
