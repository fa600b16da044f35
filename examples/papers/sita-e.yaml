# Harchol-Balter, Crovella and Murta (1997), section 4: mean size 3000, largest 10^10, load 0.8.
kind: cluster
servers: 8
load: 0.8
size: {type: bounded-pareto, mean: 3000, max: 1e10, alpha: 1.2}
policy: sita-e
