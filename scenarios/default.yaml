# Twenty containers on the small terminal, with vehicles that queue and block each other.
# Every figure is an assumption of a plausible size.
format: 1
layout: ../layouts/paper.yaml
fleet: {size: 6, speed: 5, length: 15, gap: 5}
jobs:
  generate: {count: 20, discharge_share: 0.5, seed: 1}
quay_cranes:
  handover: {dist: triangular, min: 20, mode: 28, max: 42}
  cycle: {dist: lognormal, mean: 75, sd: 18}
yard_cranes:
  handover: {dist: triangular, min: 18, mode: 24, max: 33}
  cycle: {dist: lognormal, mean: 60, sd: 18}
congestion:
  factor: {dist: triangular, min: 1, mode: 1.05, max: 1.5}
  stop: {probability: 0.02, duration: {dist: exponential, mean: 15}}
dispatch: {policy: schedule, solver: auto}
runs: 5000
seed: 1
