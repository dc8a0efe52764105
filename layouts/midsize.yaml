# One berth with 5 quay cranes and 12 blocks. It is of a real size, but not a copy of any terminal.
format: 1
name: midsize
generate:
  quay_cranes: 5
  yard_blocks: 12
  lanes: 4
  quay_transfer_points: 2
  yard_transfer_points: 4
  buffers: 4
  parking: 60
  # Blocks as long as Altenwerder's. Bays, racks and chargers count only where a scenario uses them.
  block: {gantry_cranes: 2, bays: 37, racks: 4}
  chargers: 2
  charger: {kind: swap, swap_time: 330}
