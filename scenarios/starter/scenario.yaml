# One vessel call. Every figure is an assumption: put in your own.
#   quaysim check scenario.yaml     finds mistakes
#   quaysim run scenario.yaml       how long does the call take?
#   quaysim size scenario.yaml      how many AGVs are worth having?
# Bare numbers are metres, seconds and m/s. Units such as 22 km/h or 2 min work too.
format: 1
name: my vessel call
layout: layout.yaml

fleet:
  size: 9
  speed: 6 m/s
  length: 15 m
  gap: 5 m                    # kept to the vehicle ahead
  # Whatever is left out is switched off:
  # acceleration: 0.5
  # loaded_speed: 5 m/s
  # battery: {capacity: 200 kWh, empty_use: 2 kWh/km, loaded_use: 4 kWh/km}   # needs chargers in the layout
  # breakdowns: {time_between: {dist: exponential, mean: 200 h}, repair: 20 min}

jobs:
  generate: {count: 120, discharge_share: 0.5, batch: 10, seed: 1}
  # For your own list, put this in place of `generate`:
  # file: jobs.csv

# A time is a number, or a distribution: uniform, triangular, exponential, normal, lognormal, gamma or empirical.
quay_cranes:
  handover: {dist: triangular, min: 15, mode: 20, max: 35}    # crane and vehicle together
  cycle: {dist: lognormal, mean: 85, sd: 20}                  # the rest of the move, the crane alone
  order: listed                                               # or any
yard_cranes:
  handover: {dist: triangular, min: 20, mode: 25, max: 40}
  cycle: {dist: lognormal, mean: 100, sd: 30}

congestion:
  factor: {dist: uniform, min: 1, max: 1.2}                   # multiplies the time on each edge
  stop: {probability: 0.5%, duration: {dist: exponential, mean: 20}}
  # incidents:                                                # without a factor the edges are closed
  #   - {tags: [highway], time_between: {dist: exponential, mean: 4 h}, duration: 10 min, factor: 2}

traffic: zones                # vehicles block each other; with `free` they do not
dispatch:
  policy: inventory           # or auto, rolling, lookahead, fifo, nearest, dedicated, schedule, robust

runs: 200
seed: 1
