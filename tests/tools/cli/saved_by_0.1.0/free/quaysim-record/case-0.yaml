format: 1
name: call
fleet: {size: 1, speed: 6, length: 15, gap: 5}
quay_cranes: {handover: 30, cycle: {dist: lognormal, mean: 60, sd: 15}, order: listed, platform: 0}
yard_cranes: {handover: {dist: triangular, min: 15, mode: 20, max: 30}, cycle: 0, block_rule: balanced}
congestion:
  factor: 1
  stop: {probability: 0, duration: 0}
traffic: free
routing: shortest
crane_queues: true
dispatch: {policy: fifo, solver: auto, samples: 100}
runs: 3
seed: 1
layout:
  name: call
  nodes:
    - {id: h1_1, x: 22.5, y: 88}
    - {id: h1_2, x: 67.5, y: 88}
    - {id: h2_1, x: 22.5, y: 94}
    - {id: h2_2, x: 67.5, y: 94}
    - {id: QC1_gate, x: 22.5, y: 68}
    - {id: QC1_in, x: 22.5, y: 20}
    - {id: QC1_out, x: 67.5, y: 20}
    - {id: QC1_buffer1, x: 27.5, y: 44}
    - {id: QC1_1, x: 45, y: 15}
    - {id: QC1_2, x: 45, y: 10}
    - {id: B1_in, x: 67.5, y: 114}
    - {id: B1_out, x: 22.5, y: 114}
    - {id: B1_1, x: 45, y: 124}
    - {id: B1_parking, x: 45, y: 129, capacity: 3}
  edges:
    - {from: h1_1, to: h1_2, tags: [highway]}
    - {from: h2_2, to: h2_1, tags: [highway]}
    - {from: h2_1, to: h1_1, tags: [crossing]}
    - {from: h1_2, to: h2_2, tags: [crossing]}
    - {from: h1_1, to: QC1_gate, tags: [quay]}
    - {from: QC1_gate, to: QC1_in, tags: [quay]}
    - {from: QC1_out, to: h1_2, tags: [quay]}
    - {from: QC1_gate, to: QC1_buffer1, tags: [quay]}
    - {from: QC1_buffer1, to: QC1_in, tags: [quay]}
    - {from: QC1_in, to: QC1_1, tags: [quay]}
    - {from: QC1_1, to: QC1_out, tags: [quay]}
    - {from: QC1_in, to: QC1_2, tags: [quay]}
    - {from: QC1_2, to: QC1_out, tags: [quay]}
    - {from: h2_2, to: B1_in, tags: [yard]}
    - {from: B1_out, to: h2_1, tags: [yard]}
    - {from: B1_in, to: B1_1, tags: [yard]}
    - {from: B1_1, to: B1_out, tags: [yard]}
    - {from: B1_in, to: B1_parking, tags: [yard]}
    - {from: B1_parking, to: B1_out, tags: [yard]}
  quay_cranes:
    - {id: QC1, nodes: [QC1_1, QC1_2]}
  yard_blocks:
    - {id: B1, nodes: [B1_1], gantry_cranes: 2}
  parking: [B1_parking]
  holding: [QC1_buffer1]
jobs:
  - {id: J1, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J2, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J3, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J4, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J5, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J6, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J7, kind: load, quay_crane: QC1, yard_block: B1}
  - {id: J8, kind: load, quay_crane: QC1, yard_block: B1}
