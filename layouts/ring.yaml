# The smallest terminal: one crane and one block on a one-way loop.
format: 1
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
quay_cranes: [{id: QC1, nodes: [b]}]
yard_blocks: [{id: B1, nodes: [d], gantry_cranes: 1}]
parking: [a]
