version: 1
name: v2-test-ran-1-metro-10
network:
  topology: metro-10
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 2, price: 0.000628}
  urllc: {preset: urllc, weight: 2, price: 0.00251}
  mmtc: {preset: mmtc, weight: 3, price: 0.00256}
arrivals:
  count: 600
  rate: 1
  mean_lifetime: 59.5
  scale: [1, 1.5, 2]
stream: 124
