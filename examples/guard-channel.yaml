# A cell that keeps one of 15 channels for handovers. Calls last 120 s, and retry after 6 s.
kind: guard-channel
channels: 15
guardChannels: 1
freshRate: 0.084
handoverRate: 0.0035
serviceRate: 0.008333333333333333
retryRate: 0.16666666666666666
persistence: 1
