# Traffic that switches between a calm and a busy phase, on three unequal servers.
# Each list has a value for each phase. Negative customers remove waiting ones.
kind: hetsigma
modulation: [[-0.2, 0.2], [0.5, -0.5]]
arrivals:
  - {rate: [1.0, 2.5], batch: [0.2, 0.4]}
servers: # the first is used first
  - {rate: [2.0, 1.5], batch: [0.1, 0.3]}
  - {rate: [1.0, 1.2], batch: [0.25, 0.15]}
  - {rate: 0.5}
negative: {rate: [0.3, 0.6], batch: [0.3, 0.2]}
