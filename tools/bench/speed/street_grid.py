"""Crowded terminals: grids of one-way streets with sidings for the cranes, and nowhere else to wait."""

import json
import random
from pathlib import Path

BLOCK_M = 45
SIDING_M = (8, 14)


def write_scenario(file: Path, columns: int, rows: int, quay_cranes: int, vehicles: int) -> None:
    """Streets run in alternate directions, so both sides must be even. The jobs go all over the yard."""
    nodes: list[dict[str, object]] = [{"id": "park", "x": -40, "y": BLOCK_M / 2, "capacity": vehicles}]
    edges: list[dict[str, object]] = [{"from": "n0_1", "to": "park"}, {"from": "park", "to": "n0_0"}]

    def street(a: str, b: str, forward: bool) -> None:
        edges.append({"from": a if forward else b, "to": b if forward else a})

    for column in range(columns):
        for row in range(rows):
            here = f"n{column}_{row}"
            nodes.append({"id": here, "x": column * BLOCK_M, "y": row * BLOCK_M})
            if column + 1 < columns:
                street(here, f"n{column + 1}_{row}", row % 2 == 0)
            if row + 1 < rows:
                street(here, f"n{column}_{row + 1}", column % 2 == 1)

    def station(name: str, column: int, row: int) -> dict[str, object]:
        points = [f"{name}_{depth}" for depth in SIDING_M]
        for point, depth in zip(points, SIDING_M):
            y = row * BLOCK_M + (depth if row else -depth)
            nodes.append({"id": point, "x": (column + 0.5) * BLOCK_M, "y": y})
            street(f"n{column}_{row}", point, row == 0)
            street(point, f"n{column + 1}_{row}", row == 0)
        return {"id": name, "nodes": points}

    berths = random.Random(1).sample(range(columns - 1), quay_cranes)
    cranes = [station(f"QC{column}", column, 0) for column in berths]
    blocks = [station(f"B{column}", column, rows - 1) for column in range(columns - 1)]
    scenario = {
        "layout": {"nodes": nodes, "edges": edges, "quay_cranes": cranes, "yard_blocks": blocks, "parking": ["park"]},
        "fleet": {"size": vehicles},
        "jobs": {"generate": {"count": 800}},
        "quay_cranes": {"handover": 20, "cycle": {"dist": "lognormal", "mean": 85, "sd": 20}},
        "yard_cranes": {"handover": 25, "cycle": {"dist": "lognormal", "mean": 100, "sd": 30}},
        "dispatch": {"policy": "inventory"},
    }
    file.write_text(json.dumps(scenario), encoding="utf-8")
