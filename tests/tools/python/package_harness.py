"""What the package's tests share, beside the harness of the commands."""

import os
import warnings
from pathlib import Path

import quaysim
from harness import BUSY, CommandTest

ROOT = Path(__file__).resolve().parents[3]

PORT = {key: value for key, value in BUSY.items() if key != "jobs"} | {
    "layout": {"generate": {"quay_cranes": 4, "yard_blocks": 3, "berths": 2}},
    "vessels": [
        {"id": name, "arrival": 300 * place, "length": 50, "discharges": 8, "loads": 6, "hatches": 2, "deadline": 3000}
        for place, name in enumerate(["Ada", "Bo", "Cy"])
    ],
    "runs": 4,
}

# Terminals that are unlike each other, as changes to BUSY or PORT.
KINDS = {
    "zones": BUSY,
    "free": BUSY | {"traffic": "free"},
    "crowded": BUSY | {"fleet": {"size": 14}},
    "any order": BUSY | {"quay_cranes": BUSY["quay_cranes"] | {"order": "any"}},
    "vessels": PORT,
}
SHIPPED_KINDS = ("battery", "breakdowns", "deep_yard", "lift_agv", "tight")


def every_kind():
    for name, scenario in KINDS.items():
        yield name, quaysim.load(scenario)
    for name in SHIPPED_KINDS:
        yield name, quaysim.load(ROOT / f"scenarios/{name}.yaml", {"jobs.generate.count": 150})


class PackageTest(CommandTest):
    """Works in the test's folder, where the commands run too."""

    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(self.home)
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", quaysim.InputWarning)
