# A terminal on which traffic matters: a vehicle under one crane holds up those for all the others.
# layouts/tight_bypass.yaml mends that. Times are those of midsize.yaml.
format: 1
layout: ../layouts/tight.yaml
fleet: {size: 12, speed: 6.1, length: 15, gap: 5, loaded_speed: 5, turn_speed: 3, acceleration: 0.5}
jobs:
  generate: {count: 600, discharge_share: 0.5, seed: 1, batch: 20}
quay_cranes:
  handover: {dist: triangular, min: 18, mode: 22, max: 35}
  cycle: {dist: lognormal, mean: 85, sd: 22}
yard_cranes:
  handover: {dist: triangular, min: 18, mode: 24, max: 33}
  cycle: {dist: lognormal, mean: 95, sd: 30}
congestion:
  stop: {per_km: 0.2, duration: {dist: exponential, mean: 15}}
dispatch: {policy: inventory}
runs: 5000
seed: 1
