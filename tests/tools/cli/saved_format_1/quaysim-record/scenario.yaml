format: 1
name: call
fleet: {size: 2, speed: 5, length: 15, gap: 5, acceleration: 0.5}
quay_cranes: {handover: 30, cycle: {dist: lognormal, mean: 60, sd: 15}, order: listed, platform: 0}
yard_cranes: {handover: {dist: triangular, min: 15, mode: 20, max: 30}, cycle: 0, block_rule: balanced}
congestion:
  factor: {dist: uniform, min: 1, max: 1.3}
  stop: {probability: 0, duration: 0}
traffic: zones
routing: shortest
crane_queues: true
dispatch: {policy: inventory, solver: auto, samples: 100}
runs: 5
seed: 1
layout:
  name: ring
  nodes:
    - {id: a, x: 0, y: 0, capacity: 2}
    - {id: b, x: 100, y: 0}
    - {id: c, x: 100, y: 50}
    - {id: d, x: 0, y: 50}
  edges:
    - {from: a, to: b}
    - {from: b, to: c}
    - {from: c, to: d}
    - {from: d, to: a}
  quay_cranes:
    - {id: QC1, nodes: [b]}
  yard_blocks:
    - {id: B1, nodes: [d], gantry_cranes: 1}
  parking: [a]
jobs:
  - {id: J1, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J2, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J3, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J4, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J5, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J6, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J7, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J8, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J9, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J10, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J11, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J12, kind: load, quay_crane: QC1, yard_block: B1}
