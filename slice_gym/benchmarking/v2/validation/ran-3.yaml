version: 1
name: v2-validation-ran-3-metro-14
network:
  topology: metro-14
  node: {}
  duplex: shared
slices:
  embb: {preset: embb, weight: 4, price: 0.00056}
  urllc: {preset: urllc, weight: 1, price: 0.0023}
  mmtc: {preset: mmtc, weight: 2, price: 0.00398}
arrivals:
  count: 1000
  rate: 1
  mean_lifetime: 95.3
  scale: [1]
stream: 314
