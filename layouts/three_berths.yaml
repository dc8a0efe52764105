# Nine quay cranes on 1,050 m of quay, before 18 blocks. Each pair of berths shares a crane.
format: 1
name: three_berths
generate:
  quay_cranes: 9
  yard_blocks: 18
  quay_length: 1050
  block: {gantry_cranes: 2, capacity: 750}
berths:
  - {id: West, quay_cranes: [QC1, QC2, QC3, QC4], length: 400}
  - {id: Middle, quay_cranes: [QC4, QC5, QC6, QC7], length: 400}
  - {id: East, quay_cranes: [QC7, QC8, QC9], length: 250}
