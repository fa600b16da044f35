# An Apache pool under bursty connections. Throughput comes from a CPU and a disk, by MVA.
kind: prefork
arrivals: {rate: 20, batch: 0.5}
minSpare: 5
maxSpare: 10
maxClients: 30
capacity: 40
spawnRate: 1
killRate: 1
throughput: {demands: {cpu: 0.008, disk: 0.012}, delay: 0.1}
