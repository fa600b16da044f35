# One server, Poisson arrivals, and mostly short jobs with a few long ones: M/H2/1.
kind: queue
arrivals: {rate: 1}
service:
  type: hyperexponential
  probabilities: [0.9, 0.1]
  rates: [3, 0.25]
