version: 1
name: v2-validation-ran-8-metro-28
network:
  topology: metro-28
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 6, price: 0.000256}
  urllc: {preset: urllc, weight: 1, price: 0.00107}
  mmtc: {preset: mmtc, weight: 3, price: 0.00149}
arrivals:
  count: 1600
  rate: 1
  mean_lifetime: 156.7
  scale: [1, 1.5, 2]
stream: 814
