version: 1
name: test-edge-3-uninett2010
network:
  topology: topozoo/Uninett2010
  node:
    cpu: [6, 10]
  link:
    bandwidth: 40
    delay: [0.8, 1.2]
  duplex: shared
  override: true
  seed: 984845
slices:
  slice-1:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, traffic_ratio: 0.75}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [HiG Gjovik, HVE Borre, HiH Harstad, HiNe Sandnesjoen, NB Mo i Rana, HSM Kristiansun,
            HiNT Levanger, UNINETT Teknobyen]
          random: true
    ingress_bandwidth: 5.27
    max_delay: 9.2
    weight: 1
  slice-2:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 0.5, traffic_ratio: 1.25}
      V2: {cpu: 2.0, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [HSH Stord, HiNe Sandnesjoen, HBO Bodo, HSM Kristiansun, HiT Bo, Hing Stjordal, NTNU
              Hovedbygget, HH Tynset]
          random: true
    ingress_bandwidth: 5.53
    max_delay: 9.8
    weight: 3
  slice-3:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 2.0, traffic_ratio: 0.5}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      OUT:
        endpoint: true
        position: 4
        nodes:
          among: [HiG Gjovik, UiO St Olavsplass 5, HVE Borre, HiH Harstad, HiNe Nesna, HiT Bo, UNINETT
              Teknobyen, HH Tynset]
          random: true
    ingress_bandwidth: 3.45
    max_delay: 9.5
    weight: 3
  slice-4:
    vnfs:
      IN: {endpoint: true, position: 1, nodes: random}
      V1: {cpu: 1.0, position: 2}
      V2: {cpu: 1.0, traffic_ratio: 1.5}
      V3: {cpu: 2.0, traffic_ratio: 0.75}
      OUT:
        endpoint: true
        position: 5
        nodes:
          among: ['UiO #1', 'UiTo #8', HiBU Drammen, HSH Stord, UiB Hoyteklogibygget, HiA Alesund, HiT
              Bo, NTNU Hovedbygget]
          random: true
    ingress_bandwidth: 4.06
    max_delay: 8.8
    weight: 1
arrivals:
  count: 500
  rate: 1
  mean_lifetime: 232.6
  scale: [0.5, 0.75, 1, 1.25, 1.5]
