# Zhang and Fan (2008), section 3: two exponential servers with ten places each.
kind: cluster
servers: 2
load: 0.9
size: {type: exponential, mean: 1}
capacity: 10
policy: shortest-queue
