version: 1
name: v2-test-ran-2-metro-18
network:
  topology: metro-18
  node: {}
  duplex: shared
slices:
  embb: {preset: embb, weight: 3, price: 0.000546}
  urllc: {preset: urllc, weight: 2, price: 0.00124}
  mmtc: {preset: mmtc, weight: 2, price: 0.00186}
arrivals:
  count: 1550
  rate: 1
  mean_lifetime: 152.1
  scale: [0.75, 1, 1.25]
stream: 224
