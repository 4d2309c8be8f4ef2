version: 1
name: v2-validation-static-4-internode
network:
  topology: topozoo/Internode
  node:
    cpu: [12, 20]
    storage: 64
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 846971
slices:
  slice-1:
    vnfs:
      V1: {cpu: 1.0, storage: 1.4, position: 1}
      V2: {cpu: 2.0, storage: 4.0, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 13.5, traffic_ratio: 1.25}
      V4: {cpu: 1.0, storage: 5.2, position: 4}
    ingress_bandwidth: 7.98
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 1.2, position: 1}
      V2: {cpu: 1.0, storage: 1.3, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 13.2, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 13.9, position: 4}
    ingress_bandwidth: 4.83
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 3.1, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 3.8, traffic_ratio: 0.75}
      V3: {cpu: 0.5, storage: 2.8, position: 3}
      V4: {cpu: 1.0, storage: 5.4, position: 4}
      V5: {cpu: 1.0, storage: 3.0, position: 5}
    ingress_bandwidth: 7.42
    weight: 1
arrivals:
  count: 70
  scale: [1]
stream: 410
