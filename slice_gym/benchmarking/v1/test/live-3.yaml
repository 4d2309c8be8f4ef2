version: 1
name: test-live-3-geant
network:
  topology: sndlib/geant
  node:
    cpu: [8, 24]
    storage: [48, 80]
    memory: [24, 40]
  link:
    bandwidth: 20
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 817507
slices:
  slice-1-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.9, memory: 2.5, position: 1}
      V2: {cpu: 2.0, storage: 6.7, memory: 2.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 3.1, memory: 6.3, traffic_ratio: 1.5}
    ingress_bandwidth: 2.43
    weight: 9
    value: 1
  slice-1-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 2.9, memory: 2.5, position: 1}
      V2: {cpu: 2.0, storage: 6.7, memory: 2.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 3.1, memory: 6.3, traffic_ratio: 1.5}
    ingress_bandwidth: 2.43
    weight: 3
    value: 3
  slice-2-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 0.7, memory: 1.8, position: 1}
      V2: {cpu: 1.0, storage: 3.1, memory: 1.8, position: 2}
      V3: {cpu: 2.0, storage: 5.9, memory: 2.8, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 1.8, memory: 0.7, traffic_ratio: 0.5}
      V5: {cpu: 0.5, storage: 1.4, memory: 1.4, position: 5}
    ingress_bandwidth: 2.4
    weight: 9
    value: 1
  slice-2-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 0.7, memory: 1.8, position: 1}
      V2: {cpu: 1.0, storage: 3.1, memory: 1.8, position: 2}
      V3: {cpu: 2.0, storage: 5.9, memory: 2.8, traffic_ratio: 0.75}
      V4: {cpu: 0.5, storage: 1.8, memory: 0.7, traffic_ratio: 0.5}
      V5: {cpu: 0.5, storage: 1.4, memory: 1.4, position: 5}
    ingress_bandwidth: 2.4
    weight: 3
    value: 3
  slice-3-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.9, memory: 2.9, position: 1}
      V2: {cpu: 2.0, storage: 3.7, memory: 6.3, position: 2}
      V3: {cpu: 1.0, storage: 2.5, memory: 2.1, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 3.9, memory: 2.1, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 5.0, memory: 4.1, position: 5}
    ingress_bandwidth: 2.36
    weight: 3
    value: 1
  slice-3-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 2.9, memory: 2.9, position: 1}
      V2: {cpu: 2.0, storage: 3.7, memory: 6.3, position: 2}
      V3: {cpu: 1.0, storage: 2.5, memory: 2.1, traffic_ratio: 0.5}
      V4: {cpu: 1.0, storage: 3.9, memory: 2.1, traffic_ratio: 1.25}
      V5: {cpu: 2.0, storage: 5.0, memory: 4.1, position: 5}
    ingress_bandwidth: 2.36
    weight: 1
    value: 3
  slice-4-value-1:
    vnfs:
      V1: {cpu: 1.0, storage: 1.8, memory: 2.4, position: 1}
      V2: {cpu: 2.0, storage: 4.1, memory: 6.1, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 6.5, memory: 5.5, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 5.9, memory: 1.7, position: 4}
      V5: {cpu: 1.0, storage: 2.5, memory: 3.3, position: 5}
    ingress_bandwidth: 2.01
    weight: 6
    value: 1
  slice-4-value-3:
    vnfs:
      V1: {cpu: 1.0, storage: 1.8, memory: 2.4, position: 1}
      V2: {cpu: 2.0, storage: 4.1, memory: 6.1, traffic_ratio: 0.75}
      V3: {cpu: 3.0, storage: 6.5, memory: 5.5, traffic_ratio: 1.25}
      V4: {cpu: 2.0, storage: 5.9, memory: 1.7, position: 4}
      V5: {cpu: 1.0, storage: 2.5, memory: 3.3, position: 5}
    ingress_bandwidth: 2.01
    weight: 2
    value: 3
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 73.5
  scale: [0.5, 1, 1.5]
failures:
  nodes: {mean_time_to_failure: 2432, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 2432, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 2, move: 0.05}
