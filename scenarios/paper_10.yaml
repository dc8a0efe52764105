# The experiment of Ma and Hu (2016) with 10 tasks: each run is solved anew, knowing its own times.
#   quaysim compare scenarios/paper_10.yaml --vary fleet.size=2..8
# The counts of tasks, vehicles and runs are the paper's. Every speed and time is an assumption.
format: 1
layout: ../layouts/paper.yaml
fleet: {size: 4, speed: 5, length: 15, gap: 5}
jobs:
  generate: {count: 10, discharge_share: 0.5, seed: 1}
quay_cranes: {handover: {dist: uniform, min: 20, max: 40}, order: any}
yard_cranes: {handover: {dist: uniform, min: 15, max: 35}}
congestion:
  factor: {dist: uniform, min: 1, max: 1.5}
  stop: {probability: 0.05, duration: {dist: uniform, min: 5, max: 25}}  # traffic control
traffic: free
crane_queues: false
dispatch: {policy: hindsight, solver: auto}
runs: 5000
seed: 1
