# The size of Yangshan Phase IV as planned (port.today, 2017): 2,350 m of quay, 26 quay cranes and 120
# yard cranes. The rest is assumed, and it is not a copy of that terminal.
format: 1
name: large
generate:
  quay_length: 2350
  quay_cranes: 26
  yard_blocks: 60
  lanes: 6
  quay_transfer_points: 2
  yard_transfer_points: 4
  buffers: 4
  parking: 240
  block: {gantry_cranes: 2, bays: 37}
