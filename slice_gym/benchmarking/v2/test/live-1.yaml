version: 1
name: v2-test-live-1-geant
network:
  topology: sndlib/geant
  node:
    cpu: [9, 15]
    storage: [48, 80]
  link: {bandwidth: 40}
  duplex: full
  override: true
  seed: 952532
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 1.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.9, position: 3}
      V4: {cpu: 1.0, storage: 3.9, position: 4}
      V5: {cpu: 1.0, storage: 3.0, position: 5}
    ingress_bandwidth: 12.01
    weight: 15
    price: 0.000125
  slice-1-price-2:
    vnfs:
      V1: {cpu: 0.5, storage: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 1.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.9, position: 3}
      V4: {cpu: 1.0, storage: 3.9, position: 4}
      V5: {cpu: 1.0, storage: 3.0, position: 5}
    ingress_bandwidth: 12.01
    weight: 9
    price: 0.000249
  slice-1-price-5:
    vnfs:
      V1: {cpu: 0.5, storage: 2.0, traffic_ratio: 1.25}
      V2: {cpu: 1.0, storage: 1.7, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.9, position: 3}
      V4: {cpu: 1.0, storage: 3.9, position: 4}
      V5: {cpu: 1.0, storage: 3.0, position: 5}
    ingress_bandwidth: 12.01
    weight: 6
    price: 0.000623
  slice-2-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 3.3, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 8.3, traffic_ratio: 1.5}
    ingress_bandwidth: 12.63
    weight: 15
    price: 0.000125
  slice-2-price-2:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 3.3, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 8.3, traffic_ratio: 1.5}
    ingress_bandwidth: 12.63
    weight: 9
    price: 0.000249
  slice-2-price-5:
    vnfs:
      V1: {cpu: 2.0, storage: 3.0, position: 1}
      V2: {cpu: 1.0, storage: 3.3, traffic_ratio: 1.25}
      V3: {cpu: 3.0, storage: 8.3, traffic_ratio: 1.5}
    ingress_bandwidth: 12.63
    weight: 6
    price: 0.000623
  slice-3-price-1:
    vnfs:
      V1: {cpu: 2.0, storage: 2.6, traffic_ratio: 0.5}
      V2: {cpu: 3.0, storage: 12.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 2.0, position: 3}
      V4: {cpu: 1.0, storage: 4.2, position: 4}
    ingress_bandwidth: 12.2
    weight: 5
    price: 0.000125
  slice-3-price-2:
    vnfs:
      V1: {cpu: 2.0, storage: 2.6, traffic_ratio: 0.5}
      V2: {cpu: 3.0, storage: 12.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 2.0, position: 3}
      V4: {cpu: 1.0, storage: 4.2, position: 4}
    ingress_bandwidth: 12.2
    weight: 3
    price: 0.000249
  slice-3-price-5:
    vnfs:
      V1: {cpu: 2.0, storage: 2.6, traffic_ratio: 0.5}
      V2: {cpu: 3.0, storage: 12.9, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 2.0, position: 3}
      V4: {cpu: 1.0, storage: 4.2, position: 4}
    ingress_bandwidth: 12.2
    weight: 2
    price: 0.000623
  slice-4-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 0.7, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 9.1, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 1.8, position: 3}
    ingress_bandwidth: 15.37
    weight: 5
    price: 0.000125
  slice-4-price-2:
    vnfs:
      V1: {cpu: 0.5, storage: 0.7, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 9.1, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 1.8, position: 3}
    ingress_bandwidth: 15.37
    weight: 3
    price: 0.000249
  slice-4-price-5:
    vnfs:
      V1: {cpu: 0.5, storage: 0.7, traffic_ratio: 0.5}
      V2: {cpu: 2.0, storage: 9.1, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 1.8, position: 3}
    ingress_bandwidth: 15.37
    weight: 2
    price: 0.000623
arrivals:
  count: 800
  rate: 1
  mean_lifetime: 77.2
  scale: [0.75, 1, 1.25]
failures:
  nodes: {mean_time_to_failure: 2331, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 2331, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 1, move: 0.05}
stream: 125
