version: 1
name: v2-test-ran-8-metro-30
network:
  topology: metro-30
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 5, price: 0.000521}
  urllc: {preset: urllc, weight: 1, price: 0.00194}
  mmtc: {preset: mmtc, weight: 1, price: 0.00208}
arrivals:
  count: 1150
  rate: 1
  mean_lifetime: 111.7
  scale: [1, 1.5, 2]
stream: 824
