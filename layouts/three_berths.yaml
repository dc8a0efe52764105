# Nine quay cranes on 1,050 m of quay, before 18 blocks. Each pair of berths shares a crane.
format: 1
name: three_berths
generate:
  quay_cranes: 9
  yard_blocks: 18
  quay_length: 1050
  block: {gantry_cranes: 2, capacity: 750}
  berths: 3
