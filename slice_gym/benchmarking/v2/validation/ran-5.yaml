version: 1
name: v2-validation-ran-5-metro-28
network:
  topology: metro-28
  node: {}
  duplex: shared
slices:
  embb: {preset: embb, weight: 3, price: 0.000399}
  urllc: {preset: urllc, weight: 3, price: 0.00103}
  mmtc: {preset: mmtc, weight: 1, price: 0.00163}
arrivals:
  count: 1400
  rate: 1
  mean_lifetime: 137.7
  scale: [1, 1.5, 2]
stream: 514
