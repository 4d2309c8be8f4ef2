version: 1
name: stored-graphs
base: shapes-abilene
arrivals: {count: 20, rate: 1, mean_lifetime: 40, lifetimes: hidden}
