version: 1
name: validation-graphs-1-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: 12
    storage: [48, 80]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 664779
slices:
  slice-1:
    random_graph:
      size: [2, 6]
      link_probability: 0.5
      node:
        cpu: [0.31, 1.69]
        storage: [1.426, 7.774]
      bandwidth: [0.49, 5.39]
    weight: 2
  slice-2:
    vnfs:
      V1:
        cpu: [0.155, 0.845]
        storage: [0.496, 2.704]
      V2:
        cpu: [0.31, 1.69]
        storage: [1.271, 6.929]
      V3:
        cpu: [0.62, 3.38]
        storage: [3.534, 19.266]
      V4:
        cpu: [0.62, 3.38]
        storage: [3.875, 21.125]
    links:
      V1>V2: [2.03, 6.08]
      V1>V3: [1.57, 4.72]
      V2>V4: [2.54, 7.62]
    weight: 2
  slice-3:
    vnfs:
      V1:
        cpu: [0.62, 3.38]
        storage: [3.627, 19.773]
      V2:
        cpu: [0.62, 3.38]
        storage: [4.092, 22.308]
      V3:
        cpu: [0.155, 0.845]
        storage: [0.682, 3.718]
      V4:
        cpu: [0.155, 0.845]
        storage: [0.62, 3.38]
      V5:
        cpu: [0.62, 3.38]
        storage: [3.286, 17.914]
      V6:
        cpu: [0.155, 0.845]
        storage: [0.248, 1.352]
    links:
      V1>V2: [3.24, 9.72]
      V1>V3: [2.13, 6.38]
      V3>V4: [3.19, 9.56]
      V4>V5: [2.1, 6.3]
      V2>V6: [2.06, 6.18]
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 97.2
  scale: [0.75, 1, 1.25]
