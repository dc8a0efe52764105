# A terminal with its yard blocks at right angles to the quay. Every figure is an assumption: put in your own.
# See it with: quaysim layout draw layout.yaml --out layout.svg
format: 1
name: my terminal

generate:
  quay_cranes: 3              # QC1, QC2, QC3
  yard_blocks: 6              # B1 to B6
  lanes: 4                    # one-way highway lanes between quay and yard
  quay_transfer_points: 2     # side by side under each quay crane
  yard_transfer_points: 4     # at the end of each block
  buffers: 4                  # holding places before each quay crane
  parking: 36                 # in all; the fleet must fit
  block: {gantry_cranes: 2}   # also bays, bay_length, capacity, stock and racks
  # For a fleet with batteries:
  # chargers: 4
  # charger: {power: 150 kW}

# For any other shape, replace `generate` with the guide path itself. `quaysim layout generate` writes one
# to edit, and `quaysim layout import` converts one from LIF or openTCS. The smallest looks like this:
#
# nodes:                                # in metres; capacity is the vehicles that fit, 1 by default
#   - {id: park, x: 0, y: 0, capacity: 4}
#   - {id: quay, x: 100, y: 0}
#   - {id: yard, x: 50, y: 80}
# edges:                                # one-way; also length, speed_limit, tags, via and two_way
#   - {from: park, to: quay}
#   - {from: quay, to: yard}
#   - {from: yard, to: park}
# quay_cranes: [{id: QC1, nodes: [quay]}]
# yard_blocks: [{id: B1, nodes: [yard], gantry_cranes: 1}]
# parking: [park]
