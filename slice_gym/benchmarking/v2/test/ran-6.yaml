version: 1
name: v2-test-ran-6-metro-18
network:
  topology: metro-18
  node: {}
  duplex: full
slices:
  embb: {preset: embb, weight: 5, price: 0.000554}
  urllc: {preset: urllc, weight: 2, price: 0.00202}
  mmtc: {preset: mmtc, weight: 1, price: 0.00221}
arrivals:
  count: 1500
  rate: 1
  mean_lifetime: 146.9
  scale: [1]
stream: 624
