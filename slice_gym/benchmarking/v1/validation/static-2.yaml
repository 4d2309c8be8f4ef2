version: 1
name: validation-static-2-india35
network:
  topology: sndlib/india35
  node:
    cpu: 16
    storage: [32, 96]
    memory: [16, 48]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 7857
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 6.8, memory: 1.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 3.7, memory: 1.5, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 14.1, memory: 5.9, position: 3}
      V4: {cpu: 3.0, storage: 3.5, memory: 1.7, position: 4}
      V5: {cpu: 3.0, storage: 11.3, memory: 6.4, position: 5}
    ingress_bandwidth: 14.83
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 2.8, memory: 3.7, position: 1}
      V2: {cpu: 1.0, storage: 4.2, memory: 1.4, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 11.7, memory: 3.0, traffic_ratio: 0.75}
    ingress_bandwidth: 12.7
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 3.0, storage: 12.1, memory: 4.9, position: 1}
      V2: {cpu: 1.0, storage: 5.7, memory: 0.9, position: 2}
      V3: {cpu: 1.0, storage: 4.3, memory: 1.0, traffic_ratio: 0.75}
      V4: {cpu: 1.0, storage: 5.4, memory: 1.3, traffic_ratio: 0.5}
      V5: {cpu: 3.0, storage: 3.6, memory: 3.3, position: 5}
    ingress_bandwidth: 21.27
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 2.0, storage: 7.4, memory: 1.4, position: 1}
      V2: {cpu: 3.0, storage: 12.1, memory: 1.9, position: 2}
      V3: {cpu: 2.0, storage: 11.7, memory: 1.6, position: 3}
      V4: {cpu: 2.0, storage: 11.2, memory: 1.4, traffic_ratio: 0.75}
      V5: {cpu: 1.0, storage: 5.4, memory: 1.0, traffic_ratio: 0.5}
    ingress_bandwidth: 18.31
    weight: 1
arrivals:
  count: 89
  scale: [0.5, 1, 1.5]
