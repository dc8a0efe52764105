# A call of 2,000 moves at one berth. The AGV's length and top speed are those reported for Maasvlakte II,
# and a quay crane that never waited would make 33 moves an hour. The rest is assumed.
format: 1
layout: ../layouts/midsize.yaml
fleet: {size: 20, speed: 6.1, length: 15, gap: 5, loaded_speed: 5, turn_speed: 3, acceleration: 0.5}
jobs:
  generate: {count: 2000, discharge_share: 0.5, seed: 1, batch: 20}
quay_cranes:
  handover: {dist: triangular, min: 18, mode: 22, max: 35}
  cycle: {dist: lognormal, mean: 85, sd: 22}
yard_cranes:
  handover: {dist: triangular, min: 18, mode: 24, max: 33}
  cycle: {dist: lognormal, mean: 95, sd: 30}
congestion:
  factor: {dist: triangular, min: 1, mode: 1.03, max: 1.27}
  stop: {probability: 0.005, duration: {dist: exponential, mean: 15}}
dispatch: {policy: inventory}
runs: 5000
seed: 1
