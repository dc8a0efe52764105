"""run, replay and check, and what they write."""

import os
import pty
import statistics
import subprocess

from harness import BUSY, EXAMPLE, QUAYSIM, RING, CommandTest

ACTIVITIES = ["loaded_s", "empty_s", "handling_s", "waiting_s", "blocked_s", "idle_s"]


class Run(CommandTest):
    def test_worked_example(self):
        done = self.quaysim("run example.json --out one")
        self.assertIn("180 s", done.stdout.splitlines()[0])
        self.assertIn("seed 1", done.stdout)
        self.assertEqual(done.stderr, "")
        summary = self.summary("one")
        self.assertEqual((summary["format"], summary["runs"], summary["seed"]), (1, 20, 1))
        self.assertEqual(summary["makespan_s"]["ci95"], [180, 180])
        row = self.table("one/runs.csv")[0]
        self.assertEqual(list(row)[:3], ["run", "makespan_s", "fingerprint"])
        # Two loaded legs of 150 m at 5 m/s, 100 m empty, and 2 * (30 + 20) s of handling.
        self.assertEqual([row["agv_" + name] for name in ACTIVITIES], ["60", "20", "100", "0", "0", "0"])
        self.assertEqual((row["agv_loaded_m"], row["agv_empty_m"], row["moves_per_h_QC1"]), ("300", "100", "40"))
        self.assertNotIn("agv_charging_s", row)
        self.quaysim("run example.json --set fleet.size=2 --out two")
        self.assertEqual(self.summary("two")["makespan_s"]["mean"], 130)

    def test_summary_agrees_with_the_rows(self):
        self.quaysim("run busy.json --deadline 25min --out out")
        summary, makespans = self.summary("out"), self.column("out/runs.csv", "makespan_s")
        expected = {
            "mean": statistics.mean(makespans),
            "sd": statistics.stdev(makespans),
            "min": min(makespans),
            "p50": statistics.median(makespans),
            "p95": statistics.quantiles(makespans, n=20, method="inclusive")[-1],
            "max": max(makespans),
        }
        for name, value in expected.items():
            self.assertAlmostEqual(summary["makespan_s"][name], value, places=5, msg=name)
        self.assertEqual(summary["deadline"]["late_runs"], sum(time > 1500 for time in makespans))
        self.assertEqual(sum(summary["histogram"]["counts"]), 60)
        replayed = [makespans[replay["run"]] for replay in summary["replays"]]
        self.assertEqual(replayed, [min(makespans), statistics.median_low(makespans), max(makespans)])

        vehicles = self.table("out/vehicles.csv")
        self.assertEqual(len(vehicles), 60 * 6)
        for row in vehicles:
            self.assertAlmostEqual(sum(float(row[name]) for name in ACTIVITIES), makespans[int(row["run"])])
        blocked = sum(float(row["blocked_s"]) for row in vehicles) / 60
        self.assertGreater(blocked, 0)
        self.assertAlmostEqual(sum(self.column("out/blocking.csv", "blocked_s")), blocked, places=3)
        self.assertAlmostEqual(summary["vehicles"]["overall"]["blocked_s"], blocked / 6, places=2)

    def test_one_random_run_claims_no_interval(self):
        self.quaysim("run busy.json --runs 1 --out out")
        self.assertEqual(self.summary("out")["makespan_s"]["ci95"], [None, None])

    def test_replay_is_that_run(self):
        self.quaysim("run busy.json --out all")
        self.quaysim("replay busy.json --run 17 --out one")
        self.assertEqual(self.table("one/runs.csv"), self.table("all/runs.csv")[17:18])
        handovers = self.table("one/handovers.csv")
        self.assertEqual(list(handovers[0]), ["job", "vehicle", "step", "crane", "place", "start_s", "end_s"])
        self.assertEqual(len(handovers), 2 * len(self.table("one/jobs.csv")))
        places = {row["place"] for row in self.table("one/places.csv")}
        self.assertLessEqual({row["place"] for row in self.table("one/occupancy.csv")}, places)
        self.assertEqual(len({row["vehicle"] for row in self.table("one/spells.csv")}), 6)

    def test_hindsight_says_whether_it_is_optimal(self):
        self.quaysim("compare example.json --vary dispatch.policy=hindsight,fifo --runs 1 --out out")
        self.assertEqual([row["optimal"] for row in self.table("out/runs.csv")], ["true", ""])

    def test_names_stay_text(self):
        self.write("ring.json", RING, quay_cranes=[{"id": "=岸桥,1", "nodes": ["b"]}])
        self.write("odd.json", EXAMPLE, jobs=[EXAMPLE["jobs"][0] | {"id": "@x", "quay_crane": "=岸桥,1"}])
        self.quaysim("replay odd.json --out out")
        job = self.table("out/jobs.csv")[0]
        self.assertEqual((job["id"], job["quay_crane"]), ("'@x", "'=岸桥,1"))
        self.assertEqual(self.summary("out")["quay_cranes"]["each"][0]["id"], "=岸桥,1")
        for name, content in self.contents("out").items():
            if name.endswith(".csv"):
                self.assertEqual(content.startswith(b"\xef\xbb\xbf"), "岸".encode() in content, name)

    def test_default_scenario_and_fresh_folders(self):
        self.assertIn("results/run-001", self.quaysim("run --runs 3").stdout)
        self.assertIn("results/run-002", self.quaysim("run --runs 3").stdout)
        self.assert_same_results("results/run-001", "results/run-002")

    def test_progress_shows_on_a_terminal(self):
        screen, terminal = pty.openpty()
        command = [QUAYSIM, "run", "busy.json", "--runs", "10000000", "--workers", "1"]
        with subprocess.Popen(command, cwd=self.home, stderr=terminal) as study:
            os.close(terminal)
            try:
                shown = b""
                while b" left" not in shown:
                    shown += os.read(screen, 1000)
            finally:
                study.kill()
                os.close(screen)
        self.assertIn(b"of 10000000 runs", shown)


class BadInput(CommandTest):
    def test_help_and_version(self):
        self.assertRegex(self.quaysim("--version").stdout, r"^quaysim \d+\.\d+")
        self.assertIn("attribute", self.quaysim("--help").stdout)
        self.assertIn("--deadline", self.quaysim("size --help").stdout)

    def test_check(self):
        self.assertIn("valid layout", self.quaysim("check ring.json").stdout)
        self.assertIn("valid scenario", self.quaysim("check example.json").stdout)
        self.assertIn("fleet.sise", self.refused("check example.json --set fleet.sise=2"))
        self.assertIn("hindsight", self.refused("check", self.write("bad.json", BUSY, dispatch={"policy": "hindsight"})))

    def test_refusals_name_what_is_wrong(self):
        for line, named in [
            ("", "subcommand"),
            ("run missing.json", "missing.json"),
            ("run example.json --runs 0", "--runs"),
            ("run example.json --runs 10000001", "--runs"),
            ("run example.json --seed -1", "--seed"),
            ("run example.json --workers 0", "--workers"),
            ("run example.json --engine fast", "calendar"),
            ("run example.json --deadline nan", "--deadline"),
            ("run example.json --precision 0", "--precision"),
            ("run example.json --set fleet.speed=-5", "fleet.speed"),
            ("run example.json --resume", "--out"),
            ("run example.json --out ring.json", "ring.json"),
            ("run example.json --out ring.json/below", "ring.json"),
            ("replay example.json --run -1", "--run"),
            ("compare example.json", "--vary"),
            ("compare example.json --vary fleet.sise=1,2", "size"),
            ("compare example.json --vary fleet.size=1,2,0", "fleet.size=0"),
            ("compare example.json --vary fleet.size=8..2", "8..2"),
            ("compare example.json --vary fleet.size=1,,2", "empty"),
            ("compare example.json --vary fleet.size=1 --vary fleet.size=2", "twice"),
            ("compare example.json --vary seed=1..1e12", "cases"),
            ("compare example.json --vary runs=1,2", "--runs"),
            ("size example.json --deadline 100 --confidence 95", "--confidence"),
            ("size example.json --confidence 0.9", "--deadline"),
            ("size example.json --agv-cost 10", "--vessel-cost"),
            ("size busy.json --fleet 1..900", "parking"),
            ("rerun .", "result folder"),
        ]:
            with self.subTest(line):
                self.assertIn(named, self.refused(line))

    def test_runs_that_together_outlast_simgrids_clock_are_refused(self):
        # Each takes 4e12 ms, and a double counts exactly up to 2 ** 53, so for 2,251 of them.
        self.write("slow.json", EXAMPLE, quay_cranes={"handover": 1e9}, yard_cranes={"handover": 1e9})
        line = "run slow.json --runs 2300 --workers 1 --out out --engine"
        self.assertIn("--engine calendar", self.refused(line, "simgrid"))
        self.quaysim(line, "calendar")

    def test_a_run_that_outlasts_the_clock_leaves_nothing(self):
        slow = {"dist": "empirical", "values": [1, 1e6]}
        self.write("slow.json", EXAMPLE, congestion={"factor": slow}, dispatch={"policy": "fifo"})
        for workers in "12":
            self.assertIn("clock", self.refused("run slow.json --set fleet.speed=0.01 --out a/b --workers", workers))
