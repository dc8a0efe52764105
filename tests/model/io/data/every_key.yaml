# Every key of a layout and a scenario, each away from its default.
format: 1
name: every key
layout:
  format: 1
  name: loop
  nodes:
    - {id: park, x: 0, y: 0, capacity: 6}
    - {id: fork, x: 40, y: 0}
    - {id: quay, x: 100, y: 0}
    - {id: corner, x: 100, y: 50}
    - {id: yard, x: 50, y: 50}
    - {id: yard2, x: 50, y: 70}
    - {id: join, x: 0, y: 50}
    - {id: plug, x: -30, y: 50}
    - {id: swap, x: 0, y: 90}
    - {id: wait, x: 70, y: -20}
  edges:
    - {from: park, to: fork, length: 45.5, speed_limit: 18 km/h, capacity: 2, tags: [apron, east]}
    - {from: fork, to: quay, tags: apron}
    - {from: fork, to: wait}
    - {from: wait, to: quay}
    - {id: bend, from: quay, to: corner, via: [[130, 0], [130, 50]]}
    - {from: corner, to: yard}
    - {from: corner, to: yard2}
    - {from: yard, to: join}
    - {from: yard2, to: join}
    - {from: join, to: park}
    - {from: fork, to: park, via: [[20, -15]]}
    - {from: join, to: fork, bridge: true}
    - {id: spur, from: join, to: plug, two_way: true}
    - {id: in, from: join, to: swap, speed_limit: 2}
    - {id: out, from: swap, to: join, speed_limit: 1, opposite: in}
  conflicts: [[yard->join, yard2->join], [spur, in, join->park]]
  quay_cranes: [{id: QC1, nodes: [quay]}]
  yard_blocks:
    - {id: B1, nodes: [yard], gantry_cranes: 2, bays: 20, bay_length: 7, capacity: 500, stock: 100, racks: 3}
    - {id: B2, nodes: [yard2]}
  chargers:
    - {id: C1, nodes: [plug], kind: charge, power: 0.25 MW}
    - {id: C2, nodes: [swap], kind: swap, swap_time: 5 min}
  parking: [park]
  holding: [wait]
fleet:
  size: 2
  speed: 5.5
  length: 14
  gap: 4
  ready: [1.5, "0:01:00"]
  loaded_speed: 4.5
  turn_speed: 2.5
  acceleration: 0.6
  braking: 0.7 m/s2
  lift: 12
  battery: {capacity: 200, empty_use: 2, loaded_use: 3500 Wh/km, idle_use: 4, initial: 90%, charge_below: 0.3,
            lull_below: 0.5, reserve: 0.15}
  breakdowns: {time_between: {dist: exponential, mean: 100 h}, repair: 600}
jobs:
  - {id: J1, kind: load, quay_crane: QC1, yard_block: B1, bay: 7, release: 12.345}
  - {id: J2, kind: discharge, quay_crane: QC1, yard_block: [B1, B2]}
  - {id: J3, kind: discharge, quay_crane: QC1}
quay_cranes:
  handover: {dist: uniform, min: 20, max: 30}
  cycle: {dist: triangular, min: 60, mode: 70, max: 100}
  breakdowns: {time_between: 50 h, repair: 900}
  order: listed
  platform: 2
  overrides: [{quay_cranes: [QC1], kind: load, handover: 21, cycle: 71}]
  breaks: [{start: 6 h, every: 8 h, duration: 30 min}, {time_between: 90 h, duration: 2 h}]
yard_cranes:
  handover: {dist: normal, mean: 25, sd: 5}
  cycle: {dist: lognormal, mean: 40, sd: 8}
  breakdowns: {time_between: 60 h, repair: 1200}
  motion: {gantry_speed: 3, trolley_speed: 1, hoist_speed: 0.9, trolley_distance: 6, hoist_distance: 9,
           clearance: 14}
  rehandles: {probability: 0.2, duration: {dist: gamma, mean: 80, sd: 20}}
  landside: {share: 0.3, duration: {dist: empirical, values: [100, 2 min, 140]}}
  block_rule: nearest
  overrides: [{yard_blocks: B1, cycle: 41}]
congestion:
  factor: 1.1
  stop: {probability: 0.01, duration: 15}
  overrides:
    - {edges: [bend], tags: [apron], factor: 1.5, stop: {probability: 0.1, duration: 5}}
    - {edges: [in], stop: {per_km: 2.5, duration: 8}}
  incidents:
    - {edges: [spur], tags: [east], time_between: 2 h, duration: 300, factor: 3}
    - {time_between: 1 d, duration: 60}
    - {edges: [bend], start: 10 min, duration: 90}
traffic: zones
routing: congestion
crane_queues: true
dispatch: {policy: robust, solver: search, samples: 40, percentile: 90}
runs: 77
seed: 18446744073709551615
