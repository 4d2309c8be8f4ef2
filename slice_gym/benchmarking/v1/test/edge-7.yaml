version: 1
name: test-edge-7-germany50
network:
  topology: sndlib/germany50
  node:
    cpu: [9, 15]
    storage: [48, 80]
    memory: [24, 40]
  link:
    bandwidth: [15, 25]
    delay: [0.8, 1.2]
  duplex: full
  override: true
  seed: 983835
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 5.8, memory: 6.8, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 14.7, memory: 8.2, traffic_ratio: 1.5}
      V3: {cpu: 1.0, storage: 3.8, memory: 3.3, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Bayreuth, Chemnitz, Darmstadt, Dresden, Greifswald, Kaiserslautern, Leipzig, Magdeburg]
          random: true
    ingress_bandwidth: 4.13
    max_delay: 10.0
    weight: 2
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, storage: 13.5, memory: 1.9, position: 2}
      V2: {cpu: 2.0, storage: 9.7, memory: 6.4, traffic_ratio: 0.5}
      V3: {cpu: 1.0, storage: 1.8, memory: 2.8, traffic_ratio: 1.25}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Dortmund, Fulda, Giessen, Greifswald, Hamburg, Kassel, Koblenz, Leipzig]
          random: true
    ingress_bandwidth: 6.33
    max_delay: 8.8
    weight: 2
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, storage: 1.6, memory: 2.3, traffic_ratio: 0.75}
      V2: {cpu: 3.0, storage: 13.4, memory: 9.1, traffic_ratio: 1.5}
      V3: {cpu: 2.0, storage: 8.7, memory: 4.3, position: 4}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: [Chemnitz, Dresden, Essen, Greifswald, Koeln, Magdeburg, Siegen, Wuerzburg]
          random: true
    ingress_bandwidth: 5.43
    max_delay: 9.3
    weight: 2
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, storage: 3.0, memory: 1.6, traffic_ratio: 1.25}
      V2: {cpu: 2.0, storage: 9.4, memory: 3.5, traffic_ratio: 0.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [Augsburg, Berlin, Essen, Greifswald, Kaiserslautern, Kassel, Magdeburg, Siegen]
          random: true
    ingress_bandwidth: 5.36
    max_delay: 8.7
    weight: 2
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 192.7
  scale: [1]
