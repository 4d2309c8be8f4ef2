version: 1
name: v2-validation-live-7-xspedius
network:
  topology: topozoo/Xspedius
  node:
    cpu: 8
    storage: [48, 80]
  link: {bandwidth: 20}
  duplex: full
  override: true
  seed: 509966
slices:
  slice-1-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 1.1, position: 1}
      V2: {cpu: 0.5, storage: 0.8, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.7, traffic_ratio: 1.5}
    ingress_bandwidth: 8.31
    weight: 10
    price: 0.000143
  slice-1-price-2:
    vnfs:
      V1: {cpu: 0.5, storage: 1.1, position: 1}
      V2: {cpu: 0.5, storage: 0.8, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.7, traffic_ratio: 1.5}
    ingress_bandwidth: 8.31
    weight: 6
    price: 0.000287
  slice-1-price-5:
    vnfs:
      V1: {cpu: 0.5, storage: 1.1, position: 1}
      V2: {cpu: 0.5, storage: 0.8, traffic_ratio: 0.5}
      V3: {cpu: 2.0, storage: 6.7, traffic_ratio: 1.5}
    ingress_bandwidth: 8.31
    weight: 4
    price: 0.000717
  slice-2-price-1:
    vnfs:
      V1: {cpu: 1.0, storage: 2.0, position: 1}
      V2: {cpu: 1.0, storage: 4.6, position: 2}
      V3: {cpu: 2.0, storage: 6.1, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 11.2, traffic_ratio: 1.25}
    ingress_bandwidth: 7.76
    weight: 10
    price: 0.000143
  slice-2-price-2:
    vnfs:
      V1: {cpu: 1.0, storage: 2.0, position: 1}
      V2: {cpu: 1.0, storage: 4.6, position: 2}
      V3: {cpu: 2.0, storage: 6.1, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 11.2, traffic_ratio: 1.25}
    ingress_bandwidth: 7.76
    weight: 6
    price: 0.000287
  slice-2-price-5:
    vnfs:
      V1: {cpu: 1.0, storage: 2.0, position: 1}
      V2: {cpu: 1.0, storage: 4.6, position: 2}
      V3: {cpu: 2.0, storage: 6.1, traffic_ratio: 0.5}
      V4: {cpu: 2.0, storage: 11.2, traffic_ratio: 1.25}
    ingress_bandwidth: 7.76
    weight: 4
    price: 0.000717
  slice-3-price-1:
    vnfs:
      V1: {cpu: 3.0, storage: 14.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 6.3, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 10.4, position: 3}
    ingress_bandwidth: 9.7
    weight: 5
    price: 0.000143
  slice-3-price-2:
    vnfs:
      V1: {cpu: 3.0, storage: 14.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 6.3, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 10.4, position: 3}
    ingress_bandwidth: 9.7
    weight: 3
    price: 0.000287
  slice-3-price-5:
    vnfs:
      V1: {cpu: 3.0, storage: 14.5, traffic_ratio: 0.5}
      V2: {cpu: 1.0, storage: 6.3, traffic_ratio: 0.75}
      V3: {cpu: 2.0, storage: 10.4, position: 3}
    ingress_bandwidth: 9.7
    weight: 2
    price: 0.000717
  slice-4-price-1:
    vnfs:
      V1: {cpu: 0.5, storage: 2.5, position: 1}
      V2: {cpu: 2.0, storage: 12.9, position: 2}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 1.0, storage: 4.1, traffic_ratio: 0.75}
      V5: {cpu: 0.5, storage: 0.8, traffic_ratio: 1.25}
    ingress_bandwidth: 10.48
    weight: 5
    price: 0.000143
  slice-4-price-2:
    vnfs:
      V1: {cpu: 0.5, storage: 2.5, position: 1}
      V2: {cpu: 2.0, storage: 12.9, position: 2}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 1.0, storage: 4.1, traffic_ratio: 0.75}
      V5: {cpu: 0.5, storage: 0.8, traffic_ratio: 1.25}
    ingress_bandwidth: 10.48
    weight: 3
    price: 0.000287
  slice-4-price-5:
    vnfs:
      V1: {cpu: 0.5, storage: 2.5, position: 1}
      V2: {cpu: 2.0, storage: 12.9, position: 2}
      V3: {cpu: 1.0, storage: 3.8, position: 3}
      V4: {cpu: 1.0, storage: 4.1, traffic_ratio: 0.75}
      V5: {cpu: 0.5, storage: 0.8, traffic_ratio: 1.25}
    ingress_bandwidth: 10.48
    weight: 2
    price: 0.000717
arrivals:
  count: 800
  rate: 1
  mean_lifetime: 76.2
  scale: [0.5, 0.75, 1, 1.25, 1.5]
failures:
  nodes: {mean_time_to_failure: 3679, mean_time_to_repair: 20}
  links: {mean_time_to_failure: 3679, mean_time_to_repair: 20}
evictions: 1
penalties: {drop: 2, move: 0.02}
stream: 715
