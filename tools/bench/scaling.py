#!/usr/bin/env python3
"""Measure how a study scales with workers, MPI ranks and runs. It needs two idle cores."""

import argparse
import os
import shlex
import shutil
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Cost:
    seconds: float
    peak_bytes: int


def measure(command: list[str]) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        with subprocess.Popen([*command, "--out", folder], stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        raise SystemExit(f"failed: {shlex.join(command)}")
    return Cost(seconds, usage.ru_maxrss * 1024)


def report(name: str, study: list[str], runs: int, mpirun: list[str], repeats: int) -> None:
    ways = {
        "one": [*study, "--runs", str(runs), "--workers", "1"],
        "tenth": [*study, "--runs", str(runs // 10), "--workers", "1"],
        "workers": [*study, "--runs", str(runs), "--workers", "2"],
    }
    if shutil.which(mpirun[0]):
        ways["ranks"] = [*mpirun, "-np", "2", *study, "--runs", str(runs)]
    # Each repeat measures all the ways in turn, so that a change in the machine's mood hits them alike.
    rounds = [{way: measure(command) for way, command in ways.items()} for _ in range(repeats)]

    def ratio(slow: str, fast: str) -> float:
        return statistics.median(costs[slow].seconds / costs[fast].seconds for costs in rounds)

    seconds = statistics.median(costs["one"].seconds for costs in rounds)
    peak, tenth = (statistics.median(costs[way].peak_bytes for costs in rounds) for way in ("one", "tenth"))
    print(f"{name}: {runs} runs take one worker {seconds:.1f} s and {peak / 1e6:.0f} MB")
    print(f"  two workers          {ratio('one', 'workers'):.2f} times as fast")
    if "ranks" in ways:
        print(f"  two MPI ranks        {ratio('one', 'ranks'):.2f} times as fast")
    print(f"  ten times the runs   {ratio('one', 'tenth'):.1f} times the time")
    print(f"  each further run     {(peak - tenth) / (runs - runs // 10):.0f} bytes of memory", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quaysim", default=str(ROOT / "build/quaysim"))
    parser.add_argument("--mpirun", default="mpirun", help="the launcher, with any options that it needs")
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()
    for scenario, runs in [("default.yaml", 150_000), ("midsize.yaml", 1000)]:
        study = [args.quaysim, "run", str(ROOT / "scenarios" / scenario), "--details", "no"]
        report(scenario, study, runs, shlex.split(args.mpirun), args.repeats)


if __name__ == "__main__":
    main()
