version: 1
name: v2-test-known-6-geant
network:
  topology: sndlib/geant
  node:
    cpu: [12, 20]
    storage: [32, 96]
    memory: [16, 48]
  link: {bandwidth: 40}
  duplex: shared
  override: true
  seed: 369062
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.9, memory: 0.3, position: 1}
      V2: {cpu: 0.5, storage: 1.7, memory: 0.4, traffic_ratio: 0.5}
      V3: {cpu: 0.5, storage: 1.0, memory: 0.5, traffic_ratio: 1.25}
    ingress_bandwidth: 2.85
    weight: 2
  slice-2:
    vnfs:
      V1: {cpu: 1.0, storage: 3.9, memory: 1.6, position: 1}
      V2: {cpu: 1.0, storage: 4.2, memory: 0.8, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 10.2, memory: 2.5, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 2.2, memory: 0.5, position: 4}
      V5: {cpu: 0.5, storage: 1.6, memory: 0.3, position: 5}
    ingress_bandwidth: 2.49
    weight: 2
  slice-3:
    vnfs:
      V1: {cpu: 2.0, storage: 11.2, memory: 1.4, position: 1}
      V2: {cpu: 1.0, storage: 1.4, memory: 1.3, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 9.7, memory: 3.0, traffic_ratio: 1.25}
    ingress_bandwidth: 1.93
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 2.0, storage: 3.2, memory: 0.8, position: 1}
      V2: {cpu: 2.0, storage: 5.5, memory: 1.4, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 5.9, memory: 0.9, traffic_ratio: 0.75}
    ingress_bandwidth: 2.41
    weight: 1
arrivals:
  count: 1200
  rate: 1
  mean_lifetime: 117.3
  scale: [0.5, 1, 1.5]
stream: 621
