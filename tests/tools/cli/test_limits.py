"""A few jobs cost little whatever else is large, or are refused. tools/bench/limits.py has the figures."""

import resource
import unittest
from pathlib import Path

from harness import EXAMPLE, QUAYSIM, RING, CommandTest

FIFO = EXAMPLE | {"dispatch": {"policy": "fifo"}, "runs": 1}
EVERY_SECOND = {"time_between": 1, "repair": 1}
BATTERY = {"capacity": 100, "empty_use": 1}


def released_at(seconds):
    return [EXAMPLE["jobs"][0] | {"release": seconds}]


def memory_of(mebibytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20, mebibytes << 20))


class Limits(CommandTest):
    def assert_refused(self, command, *phrases, **changes):
        message = self.refused(f"{command} {self.write('large.json', FIFO, **changes)}")
        for phrase in phrases:
            self.assertIn(phrase, message)

    @unittest.skipIf(b"__asan_init" in Path(QUAYSIM).read_bytes(), "the sanitizer reserves terabytes")
    def test_the_largest_fleet_on_simgrid_under_a_memory_limit(self):
        self.write("fleet.json", FIFO, fleet=EXAMPLE["fleet"] | {"size": 5000})
        self.quaysim("run fleet.json --engine simgrid --out out", preexec_fn=memory_of(768))
        # As with two vehicles, one for each job.
        self.assertEqual(self.column("out/runs.csv", "makespan_s"), [130])

    def test_stations_without_jobs_need_no_routes(self):
        # The routes between all these stations are more than the router can remember.
        layout = {"generate": {"quay_cranes": 1000, "yard_blocks": 2000}}
        self.write("long.json", FIFO, layout=layout, traffic="zones", crane_queues=True)
        self.quaysim("run long.json --engine calendar --out out")
        moves = self.column("out/quay_cranes.csv", "moves")
        self.assertEqual((moves[0], sum(moves)), (2, 2))

    def test_cranes_are_limited_in_all(self):
        layout = {"generate": {"quay_cranes": 100, "yard_blocks": 99, "block": {"gantry_cranes": 100}}}
        self.quaysim("check " + self.write("most.json", FIFO, layout=layout))
        layout["generate"]["quay_cranes"] = 101
        self.assert_refused("check", "B99", "over 10000 quay and gantry cranes", layout=layout)

    def test_chargers_are_limited_by_the_layout(self):
        layout = {"generate": {"yard_blocks": 2000, "chargers": 2000, "charger": {"power": 100}}}
        self.assert_refused("check", "2000 charging places", layout=layout, fleet={"battery": BATTERY})

    def test_stops_are_limited(self):
        # Four edges of 500 km.
        layout = RING | {"edges": [edge | {"length": 500_000} for edge in RING["edges"]]}
        stop = {"per_km": 501, "duration": 1}
        self.assert_refused("check", "per_km", "1002000 stops", layout=layout, congestion={"stop": stop})

    def test_landside_moves_are_limited(self):
        def busy(seconds):
            yard = {"handover": 20, "landside": {"share": 0.5, "duration": 1}}
            layout = RING | {"yard_blocks": [{"id": "B1", "nodes": ["d"], "gantry_cranes": 2}]}
            return {"layout": layout, "jobs": released_at(seconds), "yard_cranes": yard, "crane_queues": True}

        # Half the time of two cranes is a move a second, give or take 1,000 in a million.
        self.quaysim("run --engine calendar --out out " + self.write("most.json", FIFO, **busy(990_000)))
        self.assertAlmostEqual(self.column("out/yard_blocks.csv", "landside_s")[0], 990_000, delta=5000)
        self.assert_refused("run", "yard_cranes.landside", "1001000 landside moves", **busy(1_010_000))

    def test_waits_with_batteries_are_limited(self):
        # 10^9 s are over three million times five minutes.
        layout = RING | {"chargers": [{"id": "C1", "nodes": ["c"], "power": 100}]}
        self.assert_refused("run", "fleet.battery", layout=layout, jobs=released_at(1e9), fleet={"battery": BATTERY})

    def test_machines_share_the_limit_on_breakdowns(self):
        # Each of 1,000 vehicles may fail 5,000 times, which takes 10,000 s.
        fleet = {"size": 1000, "breakdowns": EVERY_SECOND}
        self.assert_refused("run", "fleet.breakdowns", "over 5000", fleet=fleet, jobs=released_at(11_000))
