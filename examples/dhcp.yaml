# One new client a minute, who stays three hours on average. Times are in minutes.
kind: dhcp
addresses: 250
arrivalRate: 1
leaseTime: 60
meanHoldingTime: 180
retryRate: 2
