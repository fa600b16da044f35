# Arrivals and work fitted from a log. The path is relative to this file.
kind: queue
arrivals: {log: access.log.gz, fitter: poisson}
service: {log: access.log.gz, fitter: moments, overhead: 0.01, speed: 100000}
