version: 1
name: v2-validation-graphs-7-india35
network:
  topology: sndlib/india35
  node:
    cpu: [6, 10]
    storage: [48, 80]
  link:
    bandwidth: [20, 60]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 263354
slices:
  slice-1-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.178, 6.422]
      bandwidth: [0.37, 4.03]
    weight: 6
    price: 9.12e-05
  slice-1-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.178, 6.422]
      bandwidth: [0.37, 4.03]
    weight: 3
    price: 0.000365
  slice-1-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.465, 2.535]
        storage: [1.178, 6.422]
      bandwidth: [0.37, 4.03]
    weight: 1
    price: 0.00073
  slice-2-price-1:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [1.178, 6.422]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.341, 1.859]
      V3:
        cpu: [0.155, 0.845]
        storage: [1.612, 8.788]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.961, 5.239]
      V5:
        cpu: [0.62, 3.38]
        storage: [5.673, 30.927]
      V6:
        cpu: [0.31, 1.69]
        storage: [2.046, 11.154]
    links:
      V1>V2: [0.97, 2.9]
      V1>V3: [1.74, 5.21]
      V3>V4: [2.02, 6.05]
      V2>V5: [1.56, 4.68]
      V3>V6: [1.27, 3.82]
    weight: 18
    price: 9.12e-05
  slice-2-price-4:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [1.178, 6.422]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.341, 1.859]
      V3:
        cpu: [0.155, 0.845]
        storage: [1.612, 8.788]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.961, 5.239]
      V5:
        cpu: [0.62, 3.38]
        storage: [5.673, 30.927]
      V6:
        cpu: [0.31, 1.69]
        storage: [2.046, 11.154]
    links:
      V1>V2: [0.97, 2.9]
      V1>V3: [1.74, 5.21]
      V3>V4: [2.02, 6.05]
      V2>V5: [1.56, 4.68]
      V3>V6: [1.27, 3.82]
    weight: 9
    price: 0.000365
  slice-2-price-8:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [1.178, 6.422]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.341, 1.859]
      V3:
        cpu: [0.155, 0.845]
        storage: [1.612, 8.788]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.961, 5.239]
      V5:
        cpu: [0.62, 3.38]
        storage: [5.673, 30.927]
      V6:
        cpu: [0.31, 1.69]
        storage: [2.046, 11.154]
    links:
      V1>V2: [0.97, 2.9]
      V1>V3: [1.74, 5.21]
      V3>V4: [2.02, 6.05]
      V2>V5: [1.56, 4.68]
      V3>V6: [1.27, 3.82]
    weight: 3
    price: 0.00073
  slice-3-price-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [3.379, 18.421]
      bandwidth: [0.37, 4.03]
      max_delay: [1.68, 4.48]
    weight: 18
    price: 9.12e-05
  slice-3-price-4:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [3.379, 18.421]
      bandwidth: [0.37, 4.03]
      max_delay: [1.68, 4.48]
    weight: 9
    price: 0.000365
  slice-3-price-8:
    random_graph:
      size: [2, 6]
      link_probability: 0.6
      node:
        cpu: [0.31, 1.69]
        storage: [3.379, 18.421]
      bandwidth: [0.37, 4.03]
      max_delay: [1.68, 4.48]
    weight: 3
    price: 0.00073
arrivals:
  count: 800
  rate: 1
  mean_lifetime: 79.6
  scale: [0.75, 1, 1.25]
stream: 713
