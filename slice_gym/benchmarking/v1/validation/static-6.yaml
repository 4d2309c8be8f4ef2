version: 1
name: validation-static-6-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [6, 18]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 904916
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, traffic_ratio: 1.5}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      V3: {cpu: 2.0, position: 3}
    ingress_bandwidth: 1.67
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 1.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 0.5}
      V3: {cpu: 2.0, traffic_ratio: 1.5}
    ingress_bandwidth: 2.44
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 0.5, position: 1}
      V2: {cpu: 0.5, traffic_ratio: 1.25}
      V3: {cpu: 0.5, traffic_ratio: 0.75}
      V4: {cpu: 0.5, position: 4}
      V5: {cpu: 2.0, position: 5}
    ingress_bandwidth: 2.35
    weight: 3
  slice-4:
    vnfs:
      V1: {cpu: 3.0, position: 1}
      V2: {cpu: 2.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, traffic_ratio: 0.5}
    ingress_bandwidth: 2.4
    weight: 1
arrivals:
  count: 156
  scale: [0.5, 1, 1.5]
