# A server that breaks down (phase 1) and is repaired. The level is the number of jobs.
# A zero diagonal in `local` is filled in, and the last entry repeats.
kind: qbd
levels:
  - local: &failures [[0, 0.1], [1, 0]]
    up: &arrivals [[0.7, 0], [0, 0.7]]
  - local: *failures
    up: *arrivals
    down: [[1, 0], [0, 0]]
