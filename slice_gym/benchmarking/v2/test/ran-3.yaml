version: 1
name: v2-test-ran-3-metro-22
network:
  topology: metro-22
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 2, price: 0.000268}
  urllc: {preset: urllc, weight: 2, price: 0.000977}
  mmtc: {preset: mmtc, weight: 2, price: 0.00179}
arrivals:
  count: 1200
  rate: 1
  mean_lifetime: 117.4
  scale: [1, 1.5, 2]
stream: 324
