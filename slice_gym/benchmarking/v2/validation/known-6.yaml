version: 1
name: v2-validation-known-6-surfnet
network:
  topology: topozoo/Surfnet
  node:
    cpu: [6, 10]
    storage: [32, 96]
    memory: [16, 48]
  link: {bandwidth: 40}
  duplex: full
  override: true
  seed: 372332
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 6.0, memory: 4.5, traffic_ratio: 0.75}
      V2: {cpu: 2.0, storage: 5.3, memory: 6.4, traffic_ratio: 0.5}
      V3: {cpu: 3.0, storage: 13.5, memory: 8.6, position: 3}
    ingress_bandwidth: 18.74
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 1.7, memory: 1.6, position: 1}
      V2: {cpu: 0.5, storage: 3.2, memory: 1.6, position: 2}
      V3: {cpu: 1.0, storage: 7.8, memory: 3.3, position: 3}
      V4: {cpu: 0.5, storage: 1.6, memory: 0.8, traffic_ratio: 1.25}
      V5: {cpu: 1.0, storage: 2.4, memory: 1.9, traffic_ratio: 1.5}
    ingress_bandwidth: 14.37
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 6.8, memory: 1.7, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 5.0, memory: 0.7, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.4, memory: 1.7, position: 3}
    ingress_bandwidth: 13.08
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 3.0, storage: 10.0, memory: 5.6, traffic_ratio: 1.5}
      V2: {cpu: 3.0, storage: 5.3, memory: 10.3, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 12.9, memory: 5.5, position: 3}
      V4: {cpu: 1.0, storage: 6.9, memory: 2.9, position: 4}
    ingress_bandwidth: 19.23
    weight: 3
arrivals:
  count: 900
  rate: 1
  mean_lifetime: 86.6
  scale: [0.75, 1, 1.25]
stream: 611
