version: 1
name: v2-test-static-6-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: 8
    storage: [32, 96]
  link:
    bandwidth: [20, 60]
  duplex: full
  override: true
  seed: 468310
slices:
  slice-1:
    vnfs:
      V1: {cpu: 3.0, storage: 20.8, position: 1}
      V2: {cpu: 3.0, storage: 24.2, position: 2}
      V3: {cpu: 1.0, storage: 3.2, position: 3}
      V4: {cpu: 1.0, storage: 2.5, traffic_ratio: 0.75}
      V5: {cpu: 3.0, storage: 18.5, traffic_ratio: 1.25}
    ingress_bandwidth: 21.24
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 9.5, position: 1}
      V2: {cpu: 1.0, storage: 6.5, position: 2}
      V3: {cpu: 3.0, storage: 25.0, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 3.7, traffic_ratio: 0.75}
    ingress_bandwidth: 20.81
    weight: 2
arrivals:
  count: 96
  scale: [1]
stream: 620
