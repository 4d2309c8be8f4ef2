version: 1
name: test-live-8-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [6, 10]
    storage: [32, 96]
    memory: [24, 40]
  link:
    bandwidth: [30, 50]
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 718129
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 3.4, memory: 2.5, traffic_ratio: 0.5}
      V2: {cpu: 0.5, storage: 2.4, memory: 1.8, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 3.2, memory: 1.0, position: 3}
    ingress_bandwidth: 15.01
    weight: 3
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 3.4, memory: 2.5, traffic_ratio: 0.5}
      V2: {cpu: 0.5, storage: 2.4, memory: 1.8, traffic_ratio: 0.75}
      V3: {cpu: 1.0, storage: 3.2, memory: 1.0, position: 3}
    ingress_bandwidth: 15.01
    weight: 1
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 2.0, storage: 10.2, memory: 4.2, position: 1}
      V2: {cpu: 1.0, storage: 5.4, memory: 1.9, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 4.8, memory: 2.2, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 4.5, memory: 5.6, position: 4}
    ingress_bandwidth: 12.44
    weight: 6
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 2.0, storage: 10.2, memory: 4.2, position: 1}
      V2: {cpu: 1.0, storage: 5.4, memory: 1.9, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 4.8, memory: 2.2, traffic_ratio: 1.5}
      V4: {cpu: 3.0, storage: 4.5, memory: 5.6, position: 4}
    ingress_bandwidth: 12.44
    weight: 2
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 139.1
  scale: [1]
failures:
  nodes: {mean_time_to_failure: 6589, mean_time_to_repair: 30}
  links: {mean_time_to_failure: 6589, mean_time_to_repair: 30}
evictions: 1
penalties: {drop: 1, move: 0.02}
