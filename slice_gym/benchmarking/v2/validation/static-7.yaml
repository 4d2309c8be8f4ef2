version: 1
name: v2-validation-static-7-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [6, 10]
  link:
    bandwidth: [20, 60]
  duplex: shared
  override: true
  seed: 133163
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, traffic_ratio: 0.5}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 1.0, position: 3}
      V4: {cpu: 2.0, position: 4}
    ingress_bandwidth: 6.5
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 2.0, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      V3: {cpu: 1.0, traffic_ratio: 0.75}
    ingress_bandwidth: 7.76
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, position: 2}
      V3: {cpu: 2.0, traffic_ratio: 1.25}
      V4: {cpu: 3.0, traffic_ratio: 1.5}
    ingress_bandwidth: 7.14
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 3.0, position: 3}
      V4: {cpu: 1.0, position: 4}
    ingress_bandwidth: 10.43
    weight: 2
arrivals:
  count: 79
  scale: [0.5, 0.75, 1, 1.25, 1.5]
stream: 710
