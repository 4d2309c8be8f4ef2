version: 1
name: v2-validation-static-5-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: [4, 12]
    storage: [32, 96]
  link: {bandwidth: 40}
  duplex: full
  override: true
  seed: 789252
slices:
  slice-1:
    vnfs:
      V1: {cpu: 2.0, storage: 13.2, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 4.6, traffic_ratio: 1.5}
      V3: {cpu: 3.0, storage: 13.6, position: 3}
    ingress_bandwidth: 9.64
    weight: 3
  slice-2:
    vnfs:
      V1: {cpu: 2.0, storage: 15.7, position: 1}
      V2: {cpu: 2.0, storage: 10.8, position: 2}
      V3: {cpu: 3.0, storage: 13.8, position: 3}
      V4: {cpu: 1.0, storage: 5.2, traffic_ratio: 1.25}
      V5: {cpu: 3.0, storage: 18.7, traffic_ratio: 1.5}
    ingress_bandwidth: 16.9
    weight: 2
arrivals:
  count: 55
  scale: [0.75, 1, 1.25]
stream: 510
