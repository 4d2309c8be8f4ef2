version: 1
name: v2-validation-ran-6-metro-14
network:
  topology: metro-14
  node: {}
  duplex: shared
slices:
  embb: {preset: embb, weight: 2, price: 0.00044}
  urllc: {preset: urllc, weight: 2, price: 0.00241}
  mmtc: {preset: mmtc, weight: 1, price: 0.0017}
arrivals:
  count: 1250
  rate: 1
  mean_lifetime: 124.3
  scale: [0.75, 1, 1.25]
stream: 614
