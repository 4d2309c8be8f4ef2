version: 1
name: test-static-6-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [6, 10]
    storage: [32, 96]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 137115
slices:
  slice-1:
    vnfs:
      V1: {cpu: 0.5, storage: 3.3, position: 1}
      V2: {cpu: 2.0, storage: 15.8, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 2.2, traffic_ratio: 0.5}
    ingress_bandwidth: 1.69
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 0.5, storage: 4.1, traffic_ratio: 0.75}
      V2: {cpu: 1.0, storage: 7.9, traffic_ratio: 1.25}
      V3: {cpu: 2.0, storage: 19.2, position: 3}
      V4: {cpu: 2.0, storage: 4.6, position: 4}
    ingress_bandwidth: 2.55
    weight: 1
  slice-3:
    vnfs:
      V1: {cpu: 1.0, storage: 9.0, position: 1}
      V2: {cpu: 0.5, storage: 3.1, position: 2}
      V3: {cpu: 2.0, storage: 5.1, position: 3}
      V4: {cpu: 0.5, storage: 4.2, traffic_ratio: 1.25}
      V5: {cpu: 0.5, storage: 1.5, traffic_ratio: 1.5}
    ingress_bandwidth: 1.67
    weight: 3
  slice-4:
    vnfs:
      V1: {cpu: 1.0, storage: 5.5, traffic_ratio: 1.5}
      V2: {cpu: 2.0, storage: 13.4, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 9.3, position: 3}
    ingress_bandwidth: 2.87
    weight: 2
arrivals:
  count: 214
  scale: [1]
