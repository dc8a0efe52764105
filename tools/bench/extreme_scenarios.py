"""Scenarios of a few jobs that take one other size to its limit, for limits.py."""

from collections.abc import Callable
from typing import Any

Scenario = dict[str, Any]


def small(**changes: Any) -> Scenario:
    """Ten jobs. A change to a section adds to it."""
    scenario: Scenario = {
        "layout": generated(),
        "fleet": {"size": 2},
        "jobs": {"generate": {"count": 10}},
        "quay_cranes": {"handover": 20, "cycle": 80},
        "yard_cranes": {"handover": 20, "cycle": 80},
        "dispatch": {"policy": "fifo"},
        "runs": 1,
    }
    for key, value in changes.items():
        adds = key in ("fleet", "quay_cranes", "yard_cranes", "dispatch")
        scenario[key] = scenario[key] | value if adds else value
    return scenario


def generated(**recipe: Any) -> Scenario:
    return {"generate": {"quay_cranes": 1, "yard_blocks": 2} | recipe}


def released_at(seconds: float) -> list[Scenario]:
    return [{"kind": "load", "quay_crane": "QC1", "yard_block": "B1", "release": seconds}]


def loop(nodes: int, stations: int = 1, step: float = 30) -> Scenario:
    """A one-way loop of two rows, with quay cranes on one and yard blocks on the other."""
    half = nodes // 2
    return {
        "nodes": [{"id": "park", "x": -50, "y": 25, "capacity": 2}]
        + [{"id": f"n{n}", "x": min(n, nodes - 1 - n) * step, "y": 50 * (n // half)} for n in range(nodes)],
        "edges": [{"from": f"n{n}", "to": f"n{(n + 1) % nodes}"} for n in range(nodes)]
        + [{"from": f"n{nodes - 1}", "to": "park"}, {"from": "park", "to": "n0"}],
        "quay_cranes": [{"id": f"QC{n + 1}", "nodes": [f"n{1 + n}"]} for n in range(stations)],
        "yard_blocks": [{"id": f"B{n + 1}", "nodes": [f"n{half + n}"]} for n in range(stations)],
        "parking": ["park"],
    }


def with_conflicts(count: int, edges_in_each: int) -> Scenario:
    layout = loop(20_000)
    for number, edge in enumerate(layout["edges"]):
        edge["id"] = f"e{number}"
    conflicts = [[f"e{(n + 7 * k * (1 + n // 20_000)) % 20_000}" for k in range(edges_in_each)] for n in range(count)]
    return layout | {"conflicts": conflicts}


def with_crossings(lanes: int) -> Scenario:
    """Each further lane crosses all the others."""
    layout = loop(2 * lanes)
    layout["edges"] += [{"from": f"n{n}", "to": f"n{lanes + n}"} for n in range(lanes)]
    return layout


def with_chargers(count: int) -> Scenario:
    layout = generated(quay_cranes=1000, yard_blocks=2000, chargers=count, charger={"power": 150})
    return small(layout=layout, fleet={"battery": {"capacity": 10_000, "empty_use": 1}})


def with_stops(lane_metres: float) -> Scenario:
    stop = {"per_km": 1000, "duration": {"dist": "exponential", "mean": 0.01}}
    return small(layout=loop(8, step=lane_metres), congestion={"stop": stop})


LONG_QUAY = generated(quay_cranes=1000, yard_blocks=2000)
BATTERY = {"capacity": 100, "empty_use": 1}
EVERY_SECOND = {"time_between": 1, "repair": 0.001}

# Each must finish.
FEASIBLE: dict[str, Callable[[], Scenario]] = {
    "5,000 AGVs in free traffic": lambda: small(fleet={"size": 5000}, traffic="free"),
    "5,000 AGVs in zones": lambda: small(fleet={"size": 5000}, layout=generated(parking=5000)),
    "5,000 AGVs, planned": lambda: small(fleet={"size": 5000}, traffic="free", dispatch={"policy": "schedule"}),
    "5,000 AGVs, rolling": lambda: small(fleet={"size": 5000}, traffic="free", dispatch={"policy": "rolling"}),
    "1,000 cranes and 2,000 blocks": lambda: small(layout=LONG_QUAY),
    "1,000 cranes, lookahead": lambda: small(layout=LONG_QUAY, dispatch={"policy": "lookahead"}),
    "1,000 cranes, rolling": lambda: small(layout=LONG_QUAY, dispatch={"policy": "rolling"}),
    "1,000 cranes, robust": lambda: small(layout=LONG_QUAY, dispatch={"policy": "robust"}),
    "1,000 cranes, congestion routing": lambda: small(layout=LONG_QUAY, routing="congestion"),
    "1,000 cranes and 200 chargers": lambda: with_chargers(200),
    "1,000 cranes and 1,000 jobs": lambda: small(layout=LONG_QUAY, jobs={"generate": {"count": 1000}}),
    "5,000 cranes and blocks on a loop": lambda: small(layout=loop(10_004, 5000)),
    "9,999 blocks with landside work and 5,000 AGVs": lambda: small(
        layout=loop(20_000, 9999) | {"quay_cranes": [{"id": "QC1", "nodes": ["n1"]}]},
        fleet={"size": 5000, "speed": 1000},
        traffic="free",
        yard_cranes={"landside": {"share": 0.01, "duration": 100}},
    ),
    "32 lanes and transfer points": lambda: small(
        layout=generated(
            quay_cranes=100, yard_blocks=200, lanes=32, quay_transfer_points=32, yard_transfer_points=32, buffers=32
        )
    ),
    "9,900 gantry cranes": lambda: small(layout=generated(yard_blocks=99, block={"gantry_cranes": 100})),
    "10,000 bays and racks": lambda: small(
        layout=generated(yard_blocks=2000, block={"bays": 10_000, "racks": 10_000}), fleet={"lift": 10}
    ),
    "A loop of 199,998 nodes": lambda: small(layout=loop(199_998)),
    "900,000 stops in a lap": lambda: with_stops(150_000),
    "100,000 conflicts": lambda: small(layout=with_conflicts(100_000, 2)),
    "Conflicts of 2,000 edges": lambda: small(layout=with_conflicts(100, 2000)),
    "2,000 lanes that all cross": lambda: small(layout=with_crossings(2000)),
    "100,000 samples and 5,000 AGVs": lambda: small(
        fleet={"size": 5000},
        traffic="free",
        dispatch={"policy": "robust", "samples": 100_000},
        quay_cranes={"cycle": {"dist": "exponential", "mean": 80}},
    ),
    "A platform for 10,000": lambda: small(quay_cranes={"platform": 10_000}, dispatch={"policy": "schedule"}),
    "10,000 incidents": lambda: small(
        congestion={"incidents": [{"time_between": 3600, "duration": 1, "factor": 1.0001}] * 10_000}
    ),
    "A release after 10^9 s": lambda: small(jobs=released_at(1e9), routing="congestion"),
    "A release after 10^9 s, rolling": lambda: small(jobs=released_at(1e9), dispatch={"policy": "rolling"}),
    "Landside work for a day": lambda: small(
        jobs=released_at(86_400), yard_cranes={"motion": {}, "landside": {"share": 0.99, "duration": 1}}
    ),
}

# Each must be refused.
RUNAWAY: dict[str, Callable[[], Scenario]] = {
    "200,000 gantry cranes": lambda: small(layout=generated(yard_blocks=2000, block={"gantry_cranes": 100})),
    "1,000 cranes and 2,000 chargers": lambda: with_chargers(2000),
    "60,000,000 stops in a lap": lambda: with_stops(1e7),
    "Landside work for 10^8 s": lambda: small(
        jobs=released_at(1e8), yard_cranes={"landside": {"share": 0.9, "duration": 1}}
    ),
    "Landside work at 2,000 blocks": lambda: small(
        layout=generated(yard_blocks=2000),
        jobs=released_at(1e6),
        yard_cranes={"landside": {"share": 0.9, "duration": 1}},
    ),
    "Landside work behind a cycle of 10^8 s": lambda: small(
        yard_cranes={"cycle": 1e8, "motion": {}, "landside": {"share": 0.9, "duration": 1}}
    ),
    "5,000 AGVs that fail every second": lambda: small(
        jobs=released_at(9e5), traffic="free", fleet={"size": 5000, "breakdowns": EVERY_SECOND}
    ),
    "4,000 gantry cranes that fail every second": lambda: small(
        layout=generated(yard_blocks=2000), jobs=released_at(9e5), yard_cranes={"breakdowns": EVERY_SECOND}
    ),
    "10,000 incidents every second": lambda: small(
        jobs=released_at(9e5),
        congestion={"incidents": [{"time_between": 1, "duration": 0.001, "factor": 1.0001}] * 10_000},
    ),
    "Idle AGVs that charge for 10^9 s": lambda: small(
        layout=generated(chargers=10, charger={"swap_time": 1}),
        jobs=released_at(1e9),
        fleet={"size": 10, "battery": BATTERY | {"idle_use": 100}},
    ),
}
