# 40% of served customers come back, one at a time, when a server is idle.
kind: feedback-retrial
servers: 50
waitingRoom: 3
arrivalRate: 0.45
serviceRate: 0.02
feedback: 0.4
retryRate: 2
