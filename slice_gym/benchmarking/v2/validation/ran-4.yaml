version: 1
name: v2-validation-ran-4-metro-20
network:
  topology: metro-20
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 6, price: 0.000741}
  urllc: {preset: urllc, weight: 1, price: 0.0024}
  mmtc: {preset: mmtc, weight: 2, price: 0.00164}
arrivals:
  count: 1400
  rate: 1
  mean_lifetime: 137.9
  scale: [1]
stream: 414
