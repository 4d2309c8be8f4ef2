version: 1
name: v2-test-ran-7-metro-22
network:
  topology: metro-22
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 4, price: 0.000395}
  urllc: {preset: urllc, weight: 3, price: 0.00121}
  mmtc: {preset: mmtc, weight: 3, price: 0.00172}
arrivals:
  count: 1150
  rate: 1
  mean_lifetime: 112.5
  scale: [1, 1.5, 2]
stream: 724
