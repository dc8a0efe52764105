#!/usr/bin/env python3
"""Simulates the port of the WSC 2025 Simulation Challenge, and compares its calls with the challenge's program.

The folder holds the challenge's QC_controlpoint.csv, YC_controlpoint.csv and transhipment0.csv, and
calls_N_agvs.csv, its program's calls with N AGVs. The vessels arrive as they did there. For a fleet that has no
such file, the reference is challenge_rules.py. docs/ships.md explains the differences.
"""

import argparse
import csv
import itertools
import json
import statistics
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from challenge_rules import CORNERS, CRANES_OF_A_BERTH, SET_UP_S, SLOTS, SPEED, WEEKS_IN_YARD, Call, Point, Port, Rules

ROOT = Path(__file__).resolve().parents[3]
TOLERANCE = 0.08

Row = dict[str, str]


def read_points(file: Path) -> list[Point]:
    with file.open(newline="", encoding="utf-8-sig") as text:
        return [(float(x), float(y)) for x, y in filter(None, csv.reader(text))]


def read_rows(file: Path) -> list[Row]:
    with file.open(newline="", encoding="utf-8-sig") as text:
        return list(csv.DictReader(text))


def stations(data: Path) -> tuple[list[Point], list[Point]]:
    return read_points(data / "QC_controlpoint.csv"), read_points(data / "YC_controlpoint.csv")


def node(point: Point) -> str:
    return f"{point[0]:g}/{point[1]:g}"


def layout(cranes: list[Point], blocks: list[Point], vehicles: int) -> dict[str, object]:
    """Streets on which the shortest route is the challenge's distance: the back row is reached by the corners."""
    front, back = min(y for _, y in blocks), max(y for _, y in blocks)
    streets = [(crane, (crane[0], front)) for crane in cranes] + [((x, front), (x, back)) for x, _ in CORNERS]
    points = sorted({*blocks, *itertools.chain.from_iterable(streets)})
    for row in sorted({y for _, y in points}):
        streets += itertools.pairwise(point for point in points if point[1] == row)
    crane_ids = [f"QC{number + 1}" for number in range(len(cranes))]
    return {
        "nodes": [{"id": node(point), "x": point[0], "y": point[1], "capacity": vehicles} for point in points],
        "edges": [{"from": node(a), "to": node(b)} for street in streets for a, b in (street, street[::-1])],
        "quay_cranes": [{"id": name, "nodes": [node(at)]} for name, at in zip(crane_ids, cranes, strict=True)],
        "berths": [
            {"id": f"Berth{first // CRANES_OF_A_BERTH + 1}", "quay_cranes": crane_ids[first : first + CRANES_OF_A_BERTH]}
            for first in range(0, len(cranes), CRANES_OF_A_BERTH)
        ],
        "yard_blocks": [
            {"id": f"B{number + 1}", "nodes": [node(at)], "capacity": SLOTS} for number, at in enumerate(blocks)
        ],
        # An idle AGV stays where it is.
        "parking": [node(point) for point in blocks + cranes],
    }


def call_id(call: Row) -> str:
    return f"V{call['vessel']}W{call['week']}"


def jobs(data: Path, calls: list[Row]) -> Iterator[tuple[str, str, str]]:
    matrix = [[int(cell) for cell in list(row.values())[1:]] for row in read_rows(data / "transhipment0.csv")]
    for call in calls:
        ship, week = int(call["vessel"]), int(call["week"])
        for other, row in enumerate(matrix):
            for box in range(matrix[ship][other]):
                yield call_id(call), "discharge", f"{ship}-{other}-{week}-{box}"
            for box in range(row[ship] if week >= WEEKS_IN_YARD else 0):
                yield call_id(call), "load", f"{other}-{ship}-{week - WEEKS_IN_YARD}-{box}"


def write_scenario(data: Path, calls: list[Row], vehicles: int, folder: Path) -> Path:
    with (folder / "jobs.csv").open("w", newline="") as text:
        csv.writer(text).writerows([("vessel", "kind", "container"), *jobs(data, calls)])
    scenario = {
        "name": "wsc2025",
        "layout": layout(*stations(data), vehicles),
        "fleet": {"size": vehicles, "speed": SPEED},
        "vessels": [{"id": call_id(call), "arrival": float(call["arrival_s"])} for call in calls],
        "jobs": "jobs.csv",
        "berthing": {"before": SET_UP_S},
        "quay_cranes": {"cycle": 110},
        "yard_cranes": {"cycle": 90, "block_rule": "nearest"},
        "traffic": "free",
        "dispatch": {"policy": "fifo"},
        "runs": 1,
    }
    (folder / "wsc2025.json").write_text(json.dumps(scenario))
    return folder / "wsc2025.json"


def mean_hours(stays: list[tuple[float, float, float]]) -> tuple[float, float]:
    """At the berth and waiting, from the times of arrival, berthing and departure."""
    return (
        statistics.fmean(departed - berthed for _, berthed, departed in stays) / 3600,
        statistics.fmean(berthed - arrival for arrival, berthed, _ in stays) / 3600,
    )


def hours_in_table(calls: list[Row]) -> tuple[float, float]:
    return mean_hours([(float(row["arrival_s"]), float(row["berthed_s"]), float(row["departed_s"])) for row in calls])


def hours_by_rules(data: Path, rows: list[Row], vehicles: int, rules: Rules) -> tuple[float, float]:
    calls = {call_id(row): Call(float(row["arrival_s"]), deque(), []) for row in rows}
    for vessel, kind, box in jobs(data, rows):
        (calls[vessel].loads if kind == "load" else calls[vessel].discharges).append(box)
    Port(*stations(data), vehicles, rules).run(list(calls.values()))
    return mean_hours([(call.arrival_s, call.berthed_s, call.departed_s) for call in calls.values()])


def hours_by_quaysim(options: argparse.Namespace, rows: list[Row]) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        scenario = write_scenario(options.data, rows, options.agvs, folder)
        settings = [word for setting in options.set for word in ("--set", setting)]
        command = [options.quaysim, "run", scenario, "--engine", "calendar", "--out", folder / "out", *settings]
        if (done := subprocess.run(command, capture_output=True, text=True, check=False)).returncode != 0:
            sys.exit(f"quaysim ended with status {done.returncode}\n{done.stderr}")
        return hours_in_table(read_rows(folder / "out/vessels.csv"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the challenge's data")
    parser.add_argument("--agvs", type=int, default=12)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="change a setting of quaysim")
    parser.add_argument("--explain", action="store_true", help="also switch the challenge's rules to quaysim's")
    parser.add_argument("--quaysim", type=Path, default=ROOT / "build/quaysim")
    options = parser.parse_args()
    own = options.data / f"calls_{options.agvs}_agvs.csv"
    known = [own] if own.exists() else sorted(options.data.glob("calls_*_agvs.csv"))
    if not known:
        parser.error(f"{options.data} has no calls_N_agvs.csv, which gives the arrivals")
    rows = read_rows(known[0])
    variants = {"The challenge's rules": Rules()}
    if options.explain:
        variants["  calling AGVs a move sooner"] = Rules(call_ahead=True)
        variants["  and loading in listed order"] = Rules(call_ahead=True, in_order=True)
        variants["  and setting fetched boxes aside"] = Rules(call_ahead=True, in_order=True, set_aside=True)
    hours = {"The challenge's program": hours_in_table(rows)} if own.exists() else {}
    hours |= {name: hours_by_rules(options.data, rows, options.agvs, rules) for name, rules in variants.items()}
    hours["quaysim"] = hours_by_quaysim(options, rows)
    reference = next(iter(hours.values()))[0]
    print(f"{f'{len(rows)} calls, {options.agvs} AGVs':34}{'mean berth time':>15}{'mean wait':>20}")
    for name, (berth_time, wait) in hours.items():
        print(f"{name:34}{berth_time:13.3f} h {berth_time / reference - 1:+7.1%}{wait:10.3f} h")
    return 0 if abs(hours["quaysim"][0] / reference - 1) <= TOLERANCE else 1


if __name__ == "__main__":
    sys.exit(main())
