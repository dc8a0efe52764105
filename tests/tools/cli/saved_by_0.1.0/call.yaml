layout: {generate: {quay_cranes: 1, yard_blocks: 1, lanes: 2, buffers: 1, parking: 3, yard_transfer_points: 1}}
fleet: {size: 3}
jobs: {generate: {count: 8}}
quay_cranes: {handover: 30, cycle: {dist: lognormal, mean: 60, sd: 15}}
yard_cranes: {handover: {dist: triangular, min: 15, mode: 20, max: 30}}
dispatch: {policy: fifo}
runs: 3
