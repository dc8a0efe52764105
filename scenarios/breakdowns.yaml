# midsize.yaml with machines that break down, and incidents on the lanes. Their figures are assumptions.
format: 1
layout: ../layouts/midsize.yaml
fleet:
  size: 20
  speed: 6.1
  length: 15
  gap: 5
  loaded_speed: 5
  turn_speed: 3
  acceleration: 0.5
  breakdowns:
    time_between: {dist: exponential, mean: 50 h}
    repair: {dist: lognormal, mean: 10 min, sd: 5 min}
jobs:
  generate: {count: 2000, discharge_share: 0.5, seed: 1, batch: 20}
quay_cranes:
  handover: {dist: triangular, min: 18, mode: 22, max: 35}
  cycle: {dist: lognormal, mean: 85, sd: 22}
  breakdowns:
    time_between: {dist: exponential, mean: 20 h}
    repair: {dist: lognormal, mean: 16 min, sd: 8 min}
yard_cranes:
  handover: {dist: triangular, min: 18, mode: 24, max: 33}
  cycle: {dist: lognormal, mean: 95, sd: 30}
  breakdowns:
    time_between: {dist: exponential, mean: 40 h}
    repair: {dist: lognormal, mean: 20 min, sd: 10 min}
congestion:
  factor: {dist: triangular, min: 1, mode: 1.03, max: 1.27}
  stop: {probability: 0.005, duration: {dist: exponential, mean: 15}}
  incidents:
    # The highway at half speed, and one lane of it closed.
    - {tags: [highway], factor: 2, time_between: {dist: exponential, mean: 4 h}, duration: 10 min}
    - {edges: [h1_12->h1_13], time_between: {dist: exponential, mean: 6 h}, duration: 5 min}
dispatch: {policy: inventory}
runs: 5000
seed: 1
