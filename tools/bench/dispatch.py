#!/usr/bin/env python3
"""Compares the dispatch policies by their gaps to the lower bound, on shipped terminals and others.

Prints the table of docs/policies.md. The generated terminals, jobs and seeds follow from --seed.
"""

import argparse
import json
import random
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIVE_RULES = ("rolling", "lookahead", "inventory", "fifo", "dedicated")
POLICIES = ("auto", *LIVE_RULES, "schedule")
BATTERY = "fleet.battery={capacity: 120, empty_use: 2, loaded_use: 3.5, idle_use: 4}"
BREAKDOWNS = "fleet.breakdowns={time_between: {dist: exponential, mean: 15 h}, repair: 25 min}"

Case = tuple[str, Path, list[str]]


def shipped_cases() -> Iterator[Case]:
    scenarios = ROOT / "scenarios"
    for fleet in (8, 12, 15):
        yield f"`midsize`, {fleet} AGVs", scenarios / "midsize.yaml", [f"fleet.size={fleet}"]
    for name in ("battery", "breakdowns", "deep_yard", "lift_agv"):
        yield f"`{name}`, 11 AGVs", scenarios / f"{name}.yaml", ["fleet.size=11", "jobs.generate.count=1500"]
    yield "`tight`", scenarios / "tight.yaml", []
    yield "`default`, 20 jobs", scenarios / "default.yaml", []


def generated_cases(folder: Path, seed: int) -> Iterator[Case]:
    rng = random.Random(seed)
    kinds: list[tuple[str, float, list[str]]] = [
        ("Tight fleet", 1.4, []),
        ("Ample fleet", 5, []),
        ("Batteries", 2.2, [BATTERY]),
        ("Breakdowns", 3, [BREAKDOWNS]),
        ("Deep yard", 2.5, ["yard_cranes.motion={}", "yard_cranes.cycle=20"]),
        ("Any order", 1.8, ["quay_cranes.order=any"]),
        ("No buffers", 3, ["layout.generate.buffers=0", "layout.generate.quay_transfer_points=1"]),
        ("30 jobs", 2, ["jobs.generate.count=30", "jobs.generate.batch=2"]),
    ]
    for number, (name, vehicles_each, settings) in enumerate(kinds):
        cranes = rng.randint(3, 7)
        layout = {
            "quay_cranes": cranes,
            "yard_blocks": rng.randint(2 * cranes, 3 * cranes),
            "lanes": rng.choice((2, 3, 6)),
            "block": {"bays": 30},
            "chargers": 3,
            "charger": {"power": 150},
        }
        fleet = round(vehicles_each * cranes)
        scenario = {
            "layout": {"generate": layout},
            "fleet": {"size": fleet, "speed": rng.uniform(4.5, 7), "turn_speed": 2, "acceleration": 0.8},
            "jobs": {"generate": {"count": 200 * cranes, "batch": rng.randint(5, 40), "seed": rng.randrange(10**6)}},
            "quay_cranes": {"handover": 25, "cycle": {"dist": "gamma", "mean": rng.uniform(65, 100), "sd": 25}},
            "yard_cranes": {"handover": 30, "cycle": {"dist": "gamma", "mean": rng.uniform(70, 120), "sd": 35}},
            "congestion": {"stop": {"per_km": 0.3, "duration": {"dist": "exponential", "mean": 20}}},
            "seed": rng.randrange(10**6),
        }
        file = folder / f"{number}.json"
        file.write_text(json.dumps(scenario), encoding="utf-8")
        yield f"{name}: {cranes} cranes, {fleet} AGVs", file, settings


def compare(program: Path, case: Case, runs: int, out: Path) -> tuple[float, dict[str, float]]:
    """The mean lower bound, and each policy's mean makespan."""
    _, file, settings = case
    command = [str(program), "compare", str(file), "--vary", "dispatch.policy=" + ",".join(POLICIES)]
    command += [word for setting in settings for word in ("--set", setting)]
    command += ["--runs", str(runs), "--engine", "calendar", "--out", str(out), "--overwrite"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    summary = json.loads((out / "summary.json").read_bytes())
    means = [one["makespan_s"]["mean"] for one in summary["cases"]]
    return summary["measures"]["lower_bound_s"], dict(zip(POLICIES, means, strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=20, help="of each policy on each terminal (default 20)")
    parser.add_argument("--seed", type=int, default=1, help="of the generated terminals (default 1)")
    parser.add_argument("--program", type=Path, default=ROOT / "build/quaysim")
    args = parser.parse_args()
    print("| Terminal | Bound (s) | " + " | ".join(f"`{policy}`" for policy in POLICIES) + " |")
    print("|---" * (len(POLICIES) + 2) + "|")
    behind: list[tuple[float, str]] = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for case in (*shipped_cases(), *generated_cases(folder, args.seed)):
            bound, means = compare(args.program, case, args.runs, folder / "out")
            gaps = " | ".join(f"{100 * (mean / bound - 1):.1f}" for mean in means.values())
            print(f"| {case[0]} | {bound:,.0f} | {gaps} |", flush=True)
            behind.append((means["auto"] / min(means[rule] for rule in LIVE_RULES) - 1, case[0]))
    print("\n`auto` is furthest behind the best live policy on:")
    for share, terminal in sorted(behind, reverse=True)[:3]:
        print(f"  {terminal}: {share:+.1%}")


if __name__ == "__main__":
    main()
