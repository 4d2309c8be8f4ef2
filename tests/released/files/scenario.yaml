version: 1
name: stored
network:
  topology: sndlib/abilene
  node: {cpu: [6, 10], storage: 64}
  link: {bandwidth: 25}
  duplex: shared
slices:
  video: {preset: video, weight: 2, vnfs: {VOC: {cpu: 3}}}
  vpn:
    max_delay: 20
    vnfs:
      FW: {cpu: 1, storage: 1, position: 1, nodes: random}
      DPI: {cpu: 3, storage: 4, traffic_ratio: 0.75}
      ENC: {cpu: 2, storage: 1, traffic_ratio: 1.25, nodes: [1, 2, 3, 4, 5]}
    ingress_bandwidth: 6
arrivals: {count: 20, rate: 1, mean_lifetime: 12, scale: [0.5, 1]}
