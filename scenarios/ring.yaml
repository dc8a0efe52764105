# Small enough to check on paper: 20 s to the crane, 30 + 30 + 20 s for J1 and 20 + 30 + 30 s for J2
# make 180 s. With fleet.size=2 it is 130 s.
format: 1
layout: ../layouts/ring.yaml
fleet: {size: 1, speed: 5, length: 15, gap: 5}
jobs:
  - {id: J1, kind: discharge, quay_crane: QC1, yard_block: B1}
  - {id: J2, kind: load, quay_crane: QC1, yard_block: B1}
quay_cranes: {handover: 30}
yard_cranes: {handover: 20}
traffic: free
crane_queues: false
runs: 1
