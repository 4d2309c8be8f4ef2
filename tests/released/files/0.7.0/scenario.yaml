base: dynamic-abilene
slices: {video: {value: 3}}
arrivals: {count: 20, lifetimes: hidden}
failures:
  nodes: {mean_time_to_failure: 40, mean_time_to_repair: 5}
evictions: 1
penalties: {drop: 1, move: 0.05}
