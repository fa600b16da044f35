# 20 of 100 servers go into maintenance whenever that many are idle, and serve at half speed there.
kind: working-vacation
servers: 100
vacationServers: 20
arrivalRate: 360
batch: 0.2
serviceRate: 5
vacationServiceRate: 2.5
returnRate: 1
