version: 1
name: v2-validation-ran-7-metro-20
network:
  topology: metro-20
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 4, price: 0.000367}
  urllc: {preset: urllc, weight: 1, price: 0.00133}
  mmtc: {preset: mmtc, weight: 3, price: 0.00196}
arrivals:
  count: 1600
  rate: 1
  mean_lifetime: 155.8
  scale: [0.75, 1, 1.25]
stream: 714
