# A terminal like that of Ma and Hu (2016): 5 quay cranes, 6 yard blocks and one-way lanes.
# Only those three facts are the paper's. Every coordinate and capacity is an assumption.
format: 1
name: paper
nodes:
  # The quay lane, and a siding under each quay crane
  - {id: q0, x: 0, y: 20}
  - {id: q1, x: 60, y: 20}
  - {id: q2, x: 120, y: 20}
  - {id: q3, x: 180, y: 20}
  - {id: q4, x: 240, y: 20}
  - {id: q5, x: 300, y: 20}
  - {id: qc1, x: 30, y: 5}
  - {id: qc2, x: 90, y: 5}
  - {id: qc3, x: 150, y: 5}
  - {id: qc4, x: 210, y: 5}
  - {id: qc5, x: 270, y: 5}
  # The yard lane, and a siding at the end of each block
  - {id: y0, x: 0, y: 120}
  - {id: y1, x: 50, y: 120}
  - {id: y2, x: 100, y: 120}
  - {id: y3, x: 150, y: 120}
  - {id: y4, x: 200, y: 120}
  - {id: y5, x: 250, y: 120}
  - {id: y6, x: 300, y: 120}
  - {id: b1, x: 25, y: 135}
  - {id: b2, x: 75, y: 135}
  - {id: b3, x: 125, y: 135}
  - {id: b4, x: 175, y: 135}
  - {id: b5, x: 225, y: 135}
  - {id: b6, x: 275, y: 135}
  # A siding of the western crossing
  - {id: depot, x: -25, y: 70, capacity: 20}
edges:
  # Eastwards along the quay
  - {from: q0, to: q1, tags: [quay]}
  - {from: q1, to: q2, tags: [quay]}
  - {from: q2, to: q3, tags: [quay]}
  - {from: q3, to: q4, tags: [quay]}
  - {from: q4, to: q5, tags: [quay]}
  - {from: q0, to: qc1, tags: [quay]}
  - {from: qc1, to: q1, tags: [quay]}
  - {from: q1, to: qc2, tags: [quay]}
  - {from: qc2, to: q2, tags: [quay]}
  - {from: q2, to: qc3, tags: [quay]}
  - {from: qc3, to: q3, tags: [quay]}
  - {from: q3, to: qc4, tags: [quay]}
  - {from: qc4, to: q4, tags: [quay]}
  - {from: q4, to: qc5, tags: [quay]}
  - {from: qc5, to: q5, tags: [quay]}
  # Westwards along the yard
  - {from: y6, to: y5, tags: [yard]}
  - {from: y5, to: y4, tags: [yard]}
  - {from: y4, to: y3, tags: [yard]}
  - {from: y3, to: y2, tags: [yard]}
  - {from: y2, to: y1, tags: [yard]}
  - {from: y1, to: y0, tags: [yard]}
  - {from: y6, to: b6, tags: [yard]}
  - {from: b6, to: y5, tags: [yard]}
  - {from: y5, to: b5, tags: [yard]}
  - {from: b5, to: y4, tags: [yard]}
  - {from: y4, to: b4, tags: [yard]}
  - {from: b4, to: y3, tags: [yard]}
  - {from: y3, to: b3, tags: [yard]}
  - {from: b3, to: y2, tags: [yard]}
  - {from: y2, to: b2, tags: [yard]}
  - {from: b2, to: y1, tags: [yard]}
  - {from: y1, to: b1, tags: [yard]}
  - {from: b1, to: y0, tags: [yard]}
  # Across the apron, in alternate directions
  - {from: y0, to: q0, tags: [crossing]}
  - {from: q1, to: y1, tags: [crossing]}
  - {from: y2, to: q2, tags: [crossing]}
  - {from: q3, to: y4, tags: [crossing]}
  - {from: y5, to: q4, tags: [crossing]}
  - {from: q5, to: y6, tags: [crossing]}
  - {from: y0, to: depot, tags: [depot]}
  - {from: depot, to: q0, tags: [depot]}
quay_cranes:
  - {id: QC1, nodes: [qc1]}
  - {id: QC2, nodes: [qc2]}
  - {id: QC3, nodes: [qc3]}
  - {id: QC4, nodes: [qc4]}
  - {id: QC5, nodes: [qc5]}
yard_blocks:
  - {id: B1, nodes: [b1], gantry_cranes: 1}
  - {id: B2, nodes: [b2], gantry_cranes: 1}
  - {id: B3, nodes: [b3], gantry_cranes: 1}
  - {id: B4, nodes: [b4], gantry_cranes: 1}
  - {id: B5, nodes: [b5], gantry_cranes: 1}
  - {id: B6, nodes: [b6], gantry_cranes: 1}
parking: [depot]
