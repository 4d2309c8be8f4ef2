version: 1
name: test-known-5-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [4, 12]
    storage: [48, 80]
    memory: [16, 48]
  link:
    bandwidth: [10, 30]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 290552
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 4.0, memory: 2.3, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 14.0, memory: 6.6, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 11.4, memory: 2.2, position: 3}
      V4: {cpu: 2.0, storage: 18.7, memory: 2.9, position: 4}
    ingress_bandwidth: 7.61
    weight: 1
  slice-2:
    vnfs:
      V1: {cpu: 3.0, storage: 30.4, memory: 11.4, position: 1}
      V2: {cpu: 1.0, storage: 2.9, memory: 4.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 8.6, memory: 7.6, traffic_ratio: 0.5}
    ingress_bandwidth: 8.24
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 3.6, memory: 1.0, position: 1}
      V2: {cpu: 0.5, storage: 1.5, memory: 1.8, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 4.9, memory: 2.2, traffic_ratio: 0.5}
    ingress_bandwidth: 8.61
    weight: 2
  slice-4:
    vnfs:
      V1: {cpu: 2.0, storage: 8.8, memory: 7.7, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 7.8, memory: 3.5, traffic_ratio: 1.25}
      V3: {cpu: 1.0, storage: 10.1, memory: 1.5, position: 3}
      V4: {cpu: 2.0, storage: 15.1, memory: 7.0, position: 4}
    ingress_bandwidth: 11.62
    weight: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 143.3
  scale: [0.5, 0.75, 1, 1.25, 1.5]
