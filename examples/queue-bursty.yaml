# Bursty arrivals (a MAP) at two servers with room for eight requests: MAP/E3/2/8.
kind: queue
arrivals:
  d0: [[-1.6, 0.2], [0.1, -0.4]]
  d1: [[1.4, 0], [0, 0.3]]
service: {type: erlang, phases: 3, mean: 1.5}
servers: 2
capacity: 8
