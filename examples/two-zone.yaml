# Two regions, 0.2 s apart. By how much must a queue be longer before it forwards?
kind: two-zone
arrivalRate: 10
serviceRate: 12.5
capacity: 20
latency: 0.2
threshold: best
