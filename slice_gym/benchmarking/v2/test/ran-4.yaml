version: 1
name: v2-test-ran-4-metro-30
network:
  topology: metro-30
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 6, price: 0.000317}
  urllc: {preset: urllc, weight: 3, price: 0.00117}
  mmtc: {preset: mmtc, weight: 3, price: 0.00134}
arrivals:
  count: 1450
  rate: 1
  mean_lifetime: 144.8
  scale: [1, 1.5, 2]
stream: 424
