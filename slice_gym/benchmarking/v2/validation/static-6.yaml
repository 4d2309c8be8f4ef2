version: 1
name: v2-validation-static-6-garr201201
network:
  topology: topozoo/Garr201201
  node:
    cpu: [4, 12]
    storage: [48, 80]
    memory: [24, 40]
  link: {bandwidth: 20}
  duplex: shared
  override: true
  seed: 291563
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 11.3, memory: 13.5, position: 1}
      V2: {cpu: 1.0, storage: 7.0, memory: 5.9, position: 2}
      V3: {cpu: 2.0, storage: 15.4, memory: 9.7, traffic_ratio: 0.5}
      V4: {cpu: 3.0, storage: 31.0, memory: 12.7, traffic_ratio: 0.75}
    ingress_bandwidth: 3.04
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 11.3, memory: 10.5, position: 1}
      V2: {cpu: 3.0, storage: 33.7, memory: 7.5, position: 2}
      V3: {cpu: 3.0, storage: 19.6, memory: 7.6, traffic_ratio: 0.75}
      V4: {cpu: 2.0, storage: 24.4, memory: 8.1, traffic_ratio: 0.5}
    ingress_bandwidth: 3.5
    weight: 3
  slice-3:
    vnfs:
      V1: {cpu: 0.5, storage: 2.3, memory: 2.5, position: 1}
      V2: {cpu: 1.0, storage: 6.5, memory: 3.3, traffic_ratio: 1.5}
      V3: {cpu: 0.5, storage: 2.6, memory: 1.2, traffic_ratio: 1.25}
    ingress_bandwidth: 4.02
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 3.0, storage: 15.0, memory: 17.7, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 8.3, memory: 5.3, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 25.8, memory: 10.6, position: 3}
      V4: {cpu: 3.0, storage: 28.3, memory: 12.9, position: 4}
    ingress_bandwidth: 2.72
    weight: 3
arrivals:
  count: 80
  scale: [0.5, 1, 1.5]
stream: 610
