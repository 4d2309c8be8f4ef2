version: 1
name: validation-graphs-7-zib54
network:
  topology: sndlib/zib54
  node:
    cpu: [4, 12]
    storage: [32, 96]
    memory: [24, 40]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 37713
slices:
  slice-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.4
      node:
        cpu: [0.31, 1.69]
        storage: [2.077, 11.323]
        memory: [0.992, 5.408]
      bandwidth: [0.3, 3.25]
    weight: 1
  slice-2:
    vnfs:
      V1:
        cpu: [0.31, 1.69]
        storage: [1.86, 10.14]
        memory: [0.93, 5.07]
      V2:
        cpu: [0.31, 1.69]
        storage: [2.046, 11.154]
        memory: [1.271, 6.929]
      V3:
        cpu: [0.31, 1.69]
        storage: [2.976, 16.224]
        memory: [0.93, 5.07]
      V4:
        cpu: [0.155, 0.845]
        storage: [1.085, 5.915]
        memory: [0.496, 2.704]
      V5:
        cpu: [0.31, 1.69]
        storage: [1.271, 6.929]
        memory: [1.55, 8.45]
    links:
      V1>V2: [2.18, 6.54]
      V1>V3: [1.47, 4.4]
      V2>V4: [1.09, 3.28]
      V2>V5: [0.86, 2.57]
    weight: 2
  slice-3:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.31, 1.69]
        memory: [0.217, 1.183]
      V2:
        cpu: [0.155, 0.845]
        storage: [0.868, 4.732]
        memory: [0.217, 1.183]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.496, 2.704]
        memory: [0.744, 4.056]
      V4:
        cpu: [0.31, 1.69]
        storage: [2.232, 12.168]
        memory: [0.341, 1.859]
      V5:
        cpu: [0.62, 3.38]
        storage: [1.86, 10.14]
        memory: [2.077, 11.323]
      V6:
        cpu: [0.62, 3.38]
        storage: [2.945, 16.055]
        memory: [1.922, 10.478]
    links:
      V1>V2: [1.99, 5.97]
      V1>V3: [1.82, 5.46]
      V3>V4: [1.92, 5.77]
      V4>V5: [0.91, 2.74]
      V5>V6: [1.85, 5.55]
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 131.8
  scale: [0.75, 1, 1.25]
