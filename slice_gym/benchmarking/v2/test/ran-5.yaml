version: 1
name: v2-test-ran-5-metro-10
network:
  topology: metro-10
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 4, price: 0.000695}
  urllc: {preset: urllc, weight: 3, price: 0.00189}
  mmtc: {preset: mmtc, weight: 3, price: 0.00295}
arrivals:
  count: 850
  rate: 1
  mean_lifetime: 80.6
  scale: [1, 1.5]
stream: 524
