"""Measures quaysim's speed and memory beside their targets. See docs/performance.md."""

import argparse
import shlex
import sys
from collections import Counter
from pathlib import Path

from measure import Failure, Programs
from rows import HERE, MEASURED_ONCE, ROWS, STEPS
from table import columns, median

PEERS = {
    "jaamsim": "5,000 runs of the closed network; a command prints the mean moves an hour last",
    "simcpp20": f"{STEPS:,} sleeps; a command is given that number, and prints the final clock in ms last",
    "cimba": "the same",
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/bench/speed/run", description=__doc__)
    parser.add_argument("--rows", default=",".join(ROWS), help="some of %(default)s")
    parser.add_argument("--repeats", type=int, default=3, help="each figure is their median (default 3)")
    parser.add_argument("--build", type=Path, default=HERE.parents[2] / "build", help="the build to measure")
    parser.add_argument("--mpirun", default="mpirun", help="the launcher, with any options that it needs")
    peers = parser.add_argument_group("peers", "Each is a command line, or the CPU seconds that it took.")
    for name, work in PEERS.items():
        peers.add_argument(f"--{name}", metavar="PEER", help=work)
    args = parser.parse_args()
    args.rows = args.rows.split(",")
    for row in args.rows:
        if row not in ROWS:
            parser.error(f"there is no row '{row}'; choose from {', '.join(ROWS)}")
    if args.repeats < 1:
        parser.error("--repeats must be 1 or more")
    return args


def main() -> int:
    args = parse_arguments()
    peers = {name: getattr(args, name) for name in PEERS if getattr(args, name)}
    programs = Programs(args.build.resolve(), shlex.split(args.mpirun) or ["mpirun"], peers)
    verdicts: Counter[str] = Counter()
    failed = False
    print(columns("Work", f"Median of {args.repeats}", "Target", "", "From"), flush=True)
    for row in args.rows:
        try:
            repeats = [list(ROWS[row](programs)) for _ in range(1 if row in MEASURED_ONCE else args.repeats)]
        except Failure as failure:
            print(f"The row '{row}' failed. {failure}", file=sys.stderr)
            failed = True
            continue
        for line in map(median, zip(*repeats)):
            print(line, flush=True)
            verdicts[line.verdict()] += 1
    print(f"\nTargets: {verdicts['met']} met, {verdicts['MISSED']} missed, {verdicts['not run']} not run.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
