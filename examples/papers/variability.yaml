# Ciardo, Riska and Smirni (2001), sections 6.1 to 6.3: lognormal sizes with the mean of day 57.
# Time is in units of the time to serve one byte.
kind: cluster
servers: 4
arrivalRate: 0.0006
size: {type: lognormal, mean: 3629, sigma: 1.5}
policy: equiload
