version: 1
name: v2-validation-ran-1-metro-20
network:
  topology: metro-20
  node: {}
  duplex: shared
slices:
  embb: {preset: embb, weight: 6, price: 0.000523}
  urllc: {preset: urllc, weight: 3, price: 0.00193}
  mmtc: {preset: mmtc, weight: 1, price: 0.00222}
arrivals:
  count: 1550
  rate: 1
  mean_lifetime: 151.9
  scale: [1]
stream: 114
