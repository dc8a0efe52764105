"""What the tests of the commands share. QUAYSIM names the program, and QUAYSIM_MPIRUN its launcher if any."""

import copy
import csv
import json
import os
import resource
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

QUAYSIM = os.path.abspath(os.environ.get("QUAYSIM", "build/quaysim"))

RING = {
    "name": "ring",
    "nodes": [
        {"id": "a", "x": 0, "y": 0, "capacity": 6},
        {"id": "b", "x": 100, "y": 0},
        {"id": "c", "x": 100, "y": 50},
        {"id": "d", "x": 0, "y": 50},
    ],
    "edges": [{"from": start, "to": end} for start, end in ["ab", "bc", "cd", "da"]],
    "quay_cranes": [{"id": "QC1", "nodes": ["b"]}],
    "yard_blocks": [{"id": "B1", "nodes": ["d"]}],
    "parking": ["a"],
}

# One vehicle takes 180 s: 20 to the crane, 30 + 30 + 20 for J1, and 20 + 30 + 30 for J2. Two take 130 s.
EXAMPLE = {
    "layout": "ring.json",
    "fleet": {"size": 1, "speed": 5, "length": 15, "gap": 5},
    "jobs": [
        {"id": "J1", "kind": "discharge", "quay_crane": "QC1", "yard_block": "B1"},
        {"id": "J2", "kind": "load", "quay_crane": "QC1", "yard_block": "B1"},
    ],
    "quay_cranes": {"handover": 30, "order": "any"},
    "yard_cranes": {"handover": 20},
    "traffic": "free",
    "crane_queues": False,
    "dispatch": {"policy": "schedule"},
    "runs": 20,
}

BUSY = {
    "layout": {"generate": {"quay_cranes": 2, "yard_blocks": 3}},
    "fleet": {"size": 6},
    "jobs": {"generate": {"count": 24}},
    "quay_cranes": {"handover": 20, "cycle": {"dist": "triangular", "min": 50, "mode": 70, "max": 120}},
    "yard_cranes": {"handover": {"dist": "uniform", "min": 20, "max": 40}},
    "congestion": {"factor": {"dist": "uniform", "min": 1, "max": 1.4}},
    "dispatch": {"policy": "fifo"},
    "runs": 60,
}


def uniform(low, high):
    return {"dist": "uniform", "min": low, "max": high}


def wait_until(condition):
    end = time.monotonic() + 120
    while not condition():
        if time.monotonic() > end:
            raise TimeoutError
        time.sleep(0.001)


def disk_full_at(size):
    """For preexec_fn. A limit on the size of files fails a write halfway, just as a full disk does."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class CommandTest(unittest.TestCase):
    """Each test works in a folder of its own, with ring.json, example.json and busy.json in it."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        self.write("ring.json", RING)
        self.write("example.json", EXAMPLE)
        self.write("busy.json", BUSY)

    def write(self, name, content, **changes):
        (self.home / name).write_text(json.dumps(copy.deepcopy(content) | changes), encoding="utf-8")
        return name

    def quaysim(self, line, *more, status=0, launcher=(), **options):
        command = [*launcher, QUAYSIM, *line.split(), *more]
        done = subprocess.run(command, cwd=self.home, capture_output=True, text=True, timeout=300, check=False,
                              **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def refused(self, line, *more):
        """Gives the message, and checks that nothing was written."""
        before = self.contents(".")
        done = self.quaysim(line, *more, status=2)
        self.assertEqual(done.stdout, "")
        self.assertEqual(self.contents("."), before)
        return done.stderr

    def contents(self, folder):
        root = self.home / folder
        return {str(path.relative_to(root)): path.is_file() and path.read_bytes() for path in root.rglob("*")}

    def assert_same_results(self, one, other):
        first, second = self.contents(one), self.contents(other)
        self.assertIn("runs.csv", first)
        self.assertEqual([name for name in first | second if first.get(name) != second.get(name)], [])

    def table(self, path):
        with open(self.home / path, newline="", encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    def column(self, path, name):
        return [float(row[name]) for row in self.table(path)]

    def summary(self, folder):
        return json.loads((self.home / folder / "summary.json").read_text(encoding="utf-8"))
