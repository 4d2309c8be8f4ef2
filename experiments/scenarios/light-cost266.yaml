# dynamic-cost266 at half its load. The shipped agent learns here that refusing does not always pay.
version: 1
network:
  topology: sndlib/cost266
  node: {cpu: 8, storage: 64}
  link: {bandwidth: 25}
slices:
  video: {preset: video, weight: 0.5}
  security: {preset: security, weight: 0.3}
  iot: {preset: iot, weight: 0.2}
arrivals: {count: 1000, rate: 1, mean_lifetime: 30, scale: [0.5, 0.75, 1, 1.25, 1.5]}
