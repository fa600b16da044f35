# Eight servers that split heavy-tailed work by size.
kind: cluster
servers: 8
load: 0.8
size: {type: bounded-pareto, mean: 3000, max: 1e10, alpha: 1.2}
policy: sita-e
