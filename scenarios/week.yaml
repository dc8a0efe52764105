# A week at a terminal of three berths, after a week to warm up. Each of its 18 services calls once a week.
# All figures are assumptions within the published ranges that docs/ships.md lists.
format: 1
name: week
layout: ../layouts/three_berths.yaml
fleet: {size: 36, speed: 6, loaded_speed: 5}
vessels:
  file: week_calls.csv
  start: 2026-03-02 00:00
  lateness: {dist: exponential, mean: 3 h}
  hatch_spread: 0.7
warm_up: 7 d
berthing: {before: {dist: triangular, min: 1 h, mode: 80 min, max: 130 min}, after: 40 min}
quay_cranes:
  handover: {dist: triangular, min: 15, mode: 20, max: 35}
  cycle: {dist: lognormal, mean: 95, sd: 25}
  hatch_cover: 4 min
  twin_share: 0.15
  twin_extra: 30
yard_cranes:
  handover: {dist: triangular, min: 20, mode: 25, max: 40}
  cycle: {dist: lognormal, mean: 100, sd: 30}
yard:
  import_dwell: {dist: gamma, mean: 4 d, sd: 2 d}
  export_dwell: {dist: gamma, mean: 4 d, sd: 36 h}
  landside_move: {dist: lognormal, mean: 120, sd: 30}
congestion:
  factor: {dist: uniform, min: 1, max: 1.2}
runs: 100
