# A narrow pier with one loop. Its four quay cranes stand over the only quay lane. All of it is assumed.
format: 1
name: tight
nodes:
  - {id: q0, x: 0, y: 20}
  - {id: q1, x: 70, y: 20}
  - {id: q2, x: 140, y: 20}
  - {id: q3, x: 210, y: 20}
  - {id: q4, x: 280, y: 20}
  - {id: qc1, x: 55, y: 20}
  - {id: qc2, x: 125, y: 20}
  - {id: qc3, x: 195, y: 20}
  - {id: qc4, x: 265, y: 20}
  - {id: y0, x: 0, y: 80}
  - {id: y1, x: 70, y: 80}
  - {id: y2, x: 140, y: 80}
  - {id: y3, x: 210, y: 80}
  - {id: y4, x: 280, y: 80}
  - {id: b1, x: 15, y: 88}
  - {id: b2, x: 85, y: 88}
  - {id: b3, x: 155, y: 88}
  - {id: b4, x: 225, y: 88}
  - {id: depot, x: -30, y: 50, capacity: 24}
edges:
  - {from: q0, to: qc1}
  - {from: qc1, to: q1}
  - {from: q1, to: qc2}
  - {from: qc2, to: q2}
  - {from: q2, to: qc3}
  - {from: qc3, to: q3}
  - {from: q3, to: qc4}
  - {from: qc4, to: q4}
  - {from: q4, to: y4}
  - {from: y4, to: y3}
  - {from: y4, to: b4}
  - {from: b4, to: y3}
  - {from: y3, to: y2}
  - {from: y3, to: b3}
  - {from: b3, to: y2}
  - {from: y2, to: y1}
  - {from: y2, to: b2}
  - {from: b2, to: y1}
  - {from: y1, to: y0}
  - {from: y1, to: b1}
  - {from: b1, to: y0}
  - {from: y0, to: q0}
  - {from: y0, to: depot}
  - {from: depot, to: q0}
quay_cranes:
  - {id: QC1, nodes: [qc1]}
  - {id: QC2, nodes: [qc2]}
  - {id: QC3, nodes: [qc3]}
  - {id: QC4, nodes: [qc4]}
yard_blocks:
  - {id: B1, nodes: [b1], gantry_cranes: 2}
  - {id: B2, nodes: [b2], gantry_cranes: 2}
  - {id: B3, nodes: [b3], gantry_cranes: 2}
  - {id: B4, nodes: [b4], gantry_cranes: 2}
parking: [depot]
