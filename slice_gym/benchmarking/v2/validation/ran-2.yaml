version: 1
name: v2-validation-ran-2-metro-28
network:
  topology: metro-28
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 5, price: 0.000289}
  urllc: {preset: urllc, weight: 1, price: 0.000926}
  mmtc: {preset: mmtc, weight: 2, price: 0.00176}
arrivals:
  count: 1500
  rate: 1
  mean_lifetime: 148.1
  scale: [1, 1.5, 2]
stream: 214
