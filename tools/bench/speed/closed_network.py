"""The closed queueing network as a scenario, and its exact throughput."""

import json
import random
from pathlib import Path

AGVS = 24
MOVES = 1050
# By mean value analysis. tests/sim/simulation/theory_test.cpp derives it, and holds the simulator to it.
MOVES_PER_HOUR = 105.326


def write_scenario(file: Path) -> None:
    dice = random.Random(1)
    quay_cranes = [f"QC{n + 1}" for n in range(4)]
    yard_blocks = [f"B{n + 1}" for n in range(8)]
    layout = {
        "nodes": [
            {"id": "quay", "x": 0, "y": 0, "capacity": AGVS},
            {"id": "yard", "x": 600, "y": 0, "capacity": AGVS},
        ],
        "edges": [{"from": "quay", "to": "yard"}, {"from": "yard", "to": "quay"}],
        "quay_cranes": [{"id": name, "nodes": ["quay"]} for name in quay_cranes],
        "yard_blocks": [{"id": name, "nodes": ["yard"], "gantry_cranes": 1} for name in yard_blocks],
        "parking": ["yard"],
    }
    jobs = [
        {
            "id": f"J{n + 1}",
            "kind": "discharge",
            "quay_crane": dice.choice(quay_cranes),
            "yard_block": dice.choice(yard_blocks),
        }
        for n in range(MOVES)
    ]
    scenario = {
        "layout": layout,
        "jobs": jobs,
        "fleet": {"size": AGVS, "speed": 5},
        "quay_cranes": {"handover": {"dist": "exponential", "mean": 110}, "order": "any"},
        "yard_cranes": {"handover": {"dist": "exponential", "mean": 90}},
        "traffic": "free",
        "dispatch": {"policy": "fifo"},
    }
    file.write_text(json.dumps(scenario))
