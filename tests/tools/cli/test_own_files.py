"""calibrate on logs that the simulator makes, and the commands that an import suggests."""

import datetime
import re
import shlex
import statistics
from pathlib import Path

from harness import CommandTest

DATA = Path(__file__).resolve().parents[2] / "model/io/data"
HEADER = "Time Completed,Move Kind,Unit Nbr,Carrier Visit,From Position,To Position,Crane CHE Name\n"
CYCLE = 25 + 85
TERMINAL = {
    "layout": {"generate": {"quay_cranes": 2, "yard_blocks": 6}},
    "fleet": {"size": 14},
    "quay_cranes": {
        "handover": 25,
        "cycle": {"dist": "lognormal", "mean": 85, "sd": 20},
        "breakdowns": {"time_between": {"dist": "exponential", "mean": 1800},
                       "repair": {"dist": "exponential", "mean": 900}},
    },
    "yard_cranes": {"handover": 20, "cycle": 60},
    "traffic": "free",
    "dispatch": {"policy": "inventory"},
}


class Calibrate(CommandTest):
    def simulated_log(self, calls):
        """A call every other day, with each move stamped to the minute when its handover at the quay ends."""
        jobs = [
            {"kind": "discharge", "vessel": f"V{call}", "quay_crane": f"QC{move % 2 + 1}",
             "yard_block": f"B{move % 6 + 1}", "release": call * 172_800}
            for call in range(calls) for move in range(120 + call * 37 % 90)
        ]
        self.quaysim("replay --engine calendar --out truth", self.write("truth.json", TERMINAL, jobs=jobs))
        rows = []
        for row in self.table("truth/handovers.csv"):
            if row["step"] == "pickup":
                job = jobs[int(row["job"][1:]) - 1]
                time = datetime.datetime(2024, 10, 2, 7, 30) + datetime.timedelta(seconds=float(row["end_s"]))
                rows.append(f"{time:%y-%m-%d %H%M},Discharge,{row['job']},{job['vessel']},V-{job['vessel']}-180206,"
                            f"Y-TERM-{job['yard_block']}A40,{row['crane']}\n")
        (self.home / "log.csv").write_text(HEADER + "".join(rows))
        return rows

    def fitted_cycle(self, folder):
        text = (self.home / folder / "scenario.yaml").read_text()
        handover, cycle = re.search(r"  handover: ([\d.]+)\n  cycle: \{dist: \w+, mean: ([\d.]+)", text).groups()
        return float(handover), float(handover) + float(cycle)

    def test_it_recovers_the_cycle_and_holds_the_calls(self):
        self.simulated_log(100)
        answer = self.quaysim("calibrate log.csv --out fit").stdout
        self.assertAlmostEqual(self.fitted_cycle("fit")[1], CYCLE, delta=0.02 * CYCLE)
        calls = self.table("fit/backtest.csv")
        self.assertEqual(list(calls[0]), ["vessel", "actual_s", "predicted_s", "low_s", "high_s"])
        within = sum(float(call["low_s"]) <= float(call["actual_s"]) <= float(call["high_s"]) for call in calls)
        # 90 are expected, with a standard deviation of 3.
        self.assertTrue(82 <= within <= 97, within)
        self.assertIn(f"{within} of 100 lie within", answer)
        for text in (answer, (self.home / "fit/report.html").read_text()):
            self.assertIn("was slow or was waiting for a vehicle", text)

        self.quaysim("run fit/scenario.yaml --runs 1 --engine calendar --set traffic=free --out again")
        took = [float(row["departed_s"]) - float(row["arrival_s"]) for row in self.table("again/vessels.csv")]
        self.assertAlmostEqual(statistics.mean(took) / statistics.mean(self.column("fit/backtest.csv", "actual_s")), 1,
                               delta=0.1)

    def test_work_on_another_vessel_and_a_stray_stamp_are_no_pauses(self):
        # A move every 100 s. Each day the crane leaves the big vessel for a feeder, and comes back.
        moves = [(f"Feeder{day}" if 40 <= move < 70 else f"Big{day}", 86_400 * day + 100 * move)
                 for day in range(4) for move in range(110)]
        rows = [f"{vessel},{time},QC1,discharge" for vessel, time in [*moves, ("Big3", 400_000)]]
        (self.home / "log.csv").write_text("\n".join(["vessel,time,crane,kind", *rows]))
        self.assertRegex(self.quaysim("calibrate log.csv --out fit").stderr, "log.csv:442: time: .* left out")
        self.assertEqual(self.fitted_cycle("fit")[1], 100)
        self.assertNotIn("repair", (self.home / "fit/scenario.yaml").read_text())
        for call in self.table("fit/backtest.csv"):
            self.assertAlmostEqual(float(call["predicted_s"]), 10_900 if "Big" in call["vessel"] else 2900, delta=30)

    def test_the_order_of_the_rows_changes_no_byte(self):
        rows = self.simulated_log(2)
        self.quaysim("calibrate log.csv --out first")
        (self.home / "log.csv").write_text(HEADER + "".join(reversed(rows)))
        self.quaysim("calibrate log.csv --out second")
        self.assertEqual(self.contents("first"), self.contents("second"))
        self.assertIn("--overwrite", self.refused("calibrate log.csv --out first"))

    def test_it_takes_a_layout_and_settings(self):
        self.simulated_log(1)
        self.write("mine.json", {"generate": {"quay_cranes": 3, "yard_blocks": 6, "parking": 4}})
        done = self.quaysim("calibrate log.csv --out fit --set layout=mine.json --set quay_cranes.handover=30",
                            "--set", "fleet.size=1", "--set", "jobs.defaults.kind=load")
        self.assertIn("the fit is untested", done.stdout)
        self.assertIn("the cranes wait for vehicles", done.stderr)
        handover, cycle = self.fitted_cycle("fit")
        self.assertEqual(handover, 30)
        self.assertAlmostEqual(cycle, CYCLE, delta=0.1 * CYCLE)
        (self.home / "mine.json").unlink()
        self.assertIn("1 AGV on a layout", self.quaysim("check fit/scenario.yaml").stdout)
        self.assertIn("3 quay cranes", self.quaysim("check fit/layout.yaml").stdout)

        self.assertIn("unknown quay crane 'QC2'", self.refused("calibrate log.csv --layout ring.json"))
        self.assertIn("longer than the log", self.refused("calibrate log.csv --set quay_cranes.handover=500"))
        self.assertIn("unknown key 'colums'", self.refused("calibrate log.csv --set jobs.colums.time=x"))
        (self.home / "log.csv").rename(self.home / "jobs.csv")
        self.assertIn("being read", self.refused("calibrate jobs.csv --out . --overwrite"))
        (self.home / "few.csv").write_text(HEADER + "24-10-02 0000,Load,A,V,,,QC1\n")
        self.assertIn("fewer than 10 cycles", self.refused("calibrate few.csv"))


class Schedule(CommandTest):
    def test_the_dates_of_jobs_count_from_the_schedules_start(self):
        (self.home / "calls.csv").write_text("vessel,eta\nTern,2026-03-14 06:00\n")
        (self.home / "moves.csv").write_text("vessel,kind,release\nTern,discharge,2026-03-14 08:00\n")
        self.quaysim("run example.json --out out --set vessels=calls.csv --set jobs=moves.csv --set crane_queues=true",
                     "--set", "dispatch.policy=fifo")
        self.assertIn("release: 7200", (self.home / "out/quaysim-record/scenario.yaml").read_text())


class Import(CommandTest):
    def test_its_suggestions_lead_to_a_first_result(self):
        for plant in ("plant.lif.json", "plant_2.lif.json", "plant_7.xml"):
            with self.subTest(plant):
                commands = [["layout", "import", str(DATA / plant), "--out", f"my {plant}.yaml"]]
                for command in commands:
                    few = ["--runs", "2", "--engine", "calendar"] if command[0] == "run" else []
                    output = self.quaysim("", *command, *few).stdout
                    commands += map(shlex.split, re.findall(r"^  quaysim (.*)", output, re.MULTILINE))
                self.assertEqual([command[0] for command in commands], ["layout", "layout", "init", "run"])
                self.assertIn("makespan", output)
