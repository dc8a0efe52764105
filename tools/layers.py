#!/usr/bin/env python3
"""Checks that the C++ folders form layers: no cycles, nothing included from above, SimGrid and Linux apart."""

import graphlib
import re
import sys
from itertools import pairwise
from pathlib import Path

TOP_LAYERS = ("model", "sim", "tools")
SIMGRID_FOLDER = "sim/engine"
PLATFORM_FILE = "model/base/platform.cpp"
LINUX_ONLY = re.compile(r'<(?:linux/\w+|malloc|sched|sys/(?:epoll|prctl|syscall))\.h>|"/(?:proc|sys)/')
INCLUDE = re.compile(r'^#include [<"]([^">]+)[">]', re.MULTILINE)


def faults(root: Path) -> list[str]:
    found: list[str] = []
    # For each folder, the folders that it includes, each with a file that does so.
    uses: dict[str, dict[str, Path]] = {}
    for level, top in enumerate(TOP_LAYERS):
        for file in sorted((root / top).rglob("*.[ch]pp")):
            source = file.relative_to(root)
            folder = source.parent.as_posix()
            text = file.read_text(encoding="utf-8")
            if source.as_posix() != PLATFORM_FILE and (use := LINUX_ONLY.search(text)):
                found.append(f"{source} uses {use[0]}, but what only Linux has stays in {PLATFORM_FILE}")
            for header in map(Path, INCLUDE.findall(text)):
                if header.parts[0] in (*TOP_LAYERS[level + 1 :], "tests"):
                    found.append(f"{source} includes {header}, but {top}/ must not know {header.parts[0]}/")
                elif header.parts[0] == "simgrid" and folder != SIMGRID_FOLDER:
                    found.append(f"{source} includes {header}, but SimGrid stays in {SIMGRID_FOLDER}")
                elif header.parts[0] in TOP_LAYERS and header.parent != source.parent:
                    uses.setdefault(folder, {}).setdefault(header.parent.as_posix(), source)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1]
        steps = (f"{uses[user][used]} includes {used}" for used, user in pairwise(cycle))
        found.append("folders include each other: " + ", ".join(steps))
    return found


def main() -> int:
    found = faults(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
