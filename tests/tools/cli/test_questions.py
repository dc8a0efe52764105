"""compare, size and attribute, on cases whose answers follow from arithmetic."""

import json

from harness import BUSY, EXAMPLE, RING, CommandTest, uniform


class Compare(CommandTest):
    def test_every_combination(self):
        done = self.quaysim("compare example.json --vary fleet.size=1..2 --vary quay_cranes.handover=30,40 --out out")
        cases = self.table("out/cases.csv")
        found = [(row["fleet.size"], row["quay_cranes.handover"], row["mean_s"], row["diff_s"]) for row in cases]
        # One vehicle does both quay handovers, and the later of two does one.
        expected = [("1", "30", "180", "0"), ("1", "40", "200", "20"), ("2", "30", "130", "-50")]
        self.assertEqual(found, [*expected, ("2", "40", "140", "-40")])
        self.assertIn('"2 AGVs, quay crane handover 30" is the fastest', done.stdout)
        self.assertEqual([row["fleet.size"] for row in self.table("out/runs.csv")], ["1"] * 40 + ["2"] * 40)

    def test_cases_use_common_random_numbers(self):
        self.write("noisy.json", EXAMPLE, congestion={"factor": uniform(1, 3)}, dispatch={"policy": "fifo"})
        self.quaysim("compare noisy.json --vary yard_cranes.handover=20..21:0.5 --out out")
        for name in ["diff_s", "diff_low_s", "diff_high_s"]:
            self.assertEqual(self.column("out/cases.csv", name), [0, 1, 2])
        fit = next(trend for trend in self.summary("out")["trends"] if trend["statistic"] == "mean")["fits"][0]
        self.assertEqual((fit["form"], round(fit["b"], 6)), ("linear", 2))

    def test_cases_that_cannot_be_told_apart(self):
        values = json.dumps(uniform(20, 40)) + ",{dist: uniform, min: 20 s, max: 40 s}"
        done = self.quaysim("compare busy.json --runs 10 --out out --vary", "yard_cranes.handover=" + values)
        self.assertIn("cannot tell these apart", done.stdout.splitlines()[0])
        self.assertEqual(json.loads(self.table("out/cases.csv")[0]["yard_cranes.handover"]), uniform(20, 40))

    def test_layouts(self):
        self.write("slow.json", RING, edges=[edge | {"speed_limit": 2.5} for edge in RING["edges"]])
        self.quaysim("compare example.json --vary layout=ring.json,slow.json --out out")
        # The 80 s of driving double.
        self.assertEqual(self.column("out/cases.csv", "mean_s"), [180, 260])


class Size(CommandTest):
    def size(self, line):
        self.quaysim("size --out out --overwrite " + line)
        return self.summary("out")

    def test_worked_example(self):
        for deadline, fleet in [(180, 1), (179, 2), (130, 2), (129, None)]:
            self.assertEqual(self.size(f"example.json --deadline {deadline} --confidence 0.99")["fleet_size"], fleet)
        self.assertEqual(self.size("example.json")["fleet_size"], 2)
        # 180 (100 + c) against 130 (100 + 2 c): they are equal at c = 62.5.
        self.assertEqual(self.size("example.json --vessel-cost 100 --agv-cost 62")["fleet_size"], 2)
        self.assertEqual(self.size("example.json --vessel-cost 100 --agv-cost 63")["fleet_size"], 1)

    def test_confidence(self):
        # With one job of 70 s and a uniform handover for each vehicle, two keep 115 s with a chance of
        # 0.75^2 = 0.56, and one never does.
        job = EXAMPLE["jobs"][0]
        self.write("two.json", EXAMPLE, jobs=[job, job | {"id": "J2"}], quay_cranes={"handover": uniform(0, 60)})
        self.assertEqual(self.size("two.json --runs 2000 --deadline 115 --confidence 0.5")["fleet_size"], 2)
        self.assertIsNone(self.size("two.json --runs 2000 --deadline 115 --confidence 0.6")["fleet_size"])
        self.assertEqual(self.size("two.json --runs 5 --deadline 130 --confidence 0.95")["runs"], 59)

    def test_bottlenecks(self):
        late = [EXAMPLE["jobs"][0] | {"release": 5000}]
        for line, kind in [
            ("busy.json --set quay_cranes.cycle=600", "quay_crane"),
            ("busy.json --set yard_cranes.cycle=2000", "yard_block"),
            ("busy.json --fleet 1..2", "fleet"),
            (self.write("late.json", EXAMPLE, jobs=late), "release"),
            ("example.json", "job_times"),
        ]:
            with self.subTest(line):
                summary = self.size(line + " --deadline 100")
                self.assertIsNone(summary["fleet_size"])
                self.assertEqual(summary["sizing"]["bottleneck"]["kind"], kind)
                self.assertIn("The bottleneck is", summary["answer"])


class Attribute(CommandTest):
    def test_known_split(self):
        # One vehicle's times simply add up. It drives edges of 20, 10, 20, 10 and 20 s, and each crane
        # hands over twice.
        self.write(
            "sum.json",
            EXAMPLE,
            congestion={"factor": uniform(1, 2), "stop": {"probability": 0.5, "duration": 8}},
            quay_cranes={"handover": uniform(15, 45)},
            dispatch={"policy": "fifo"},
        )
        delays = {"congestion": 80 * 0.5, "stops": 5 * 0.5 * 8, "quay_cranes": 0}
        variances = {"congestion": (3 * 20**2 + 2 * 10**2) / 12, "stops": 5 * 8**2 / 4, "quay_cranes": 2 * 30**2 / 12}
        self.quaysim("attribute sum.json --runs 4000 --out out")
        sources, summary = self.table("out/sources.csv"), self.summary("out")
        self.assertEqual([row["source"] for row in sources], list(delays))
        for row in sources:
            self.assertAlmostEqual(float(row["delay_s"]), delays[row["source"]], delta=0.7)
            share = variances[row["source"]] / sum(variances.values())
            self.assertAlmostEqual(float(row["variance_share"]), share, delta=0.03)
        self.assertEqual(summary["baseline_s"], 180)
        delay = sum(self.column("out/sources.csv", "delay_s"))
        self.assertAlmostEqual(delay, summary["makespan_s"]["mean"] - 180, places=5)
        self.assertAlmostEqual(sum(self.column("out/sources.csv", "variance_share")), 1)

    def test_every_combination_follows_one_plan(self):
        # A discharge is 50 s of driving and 50 s of handling, and the way back to the crane is 10 s longer
        # than from the parking. So one vehicle does two in 210 s, and a second that is ready at 150 s ends
        # its one at 250 s. With driving three times as slow it is 430 s against 350 s: the plan uses both.
        job = EXAMPLE["jobs"][0]
        self.write("late.json", EXAMPLE, jobs=[job, job | {"id": "J2"}], congestion={"factor": 3})
        self.quaysim("attribute late.json --set fleet.size=2 --set fleet.ready=[0,150] --out out")
        summary = self.summary("out")
        self.assertEqual((summary["baseline_s"], summary["makespan_s"]["mean"]), (250, 350))
        self.assertEqual(self.column("out/sources.csv", "delay_s"), [100])

    def test_nothing_uncertain(self):
        self.assertIn("Nothing in this scenario is uncertain", self.quaysim("attribute example.json --out out").stdout)
        self.assertEqual(self.table("out/sources.csv"), [])

    def test_every_source_can_be_switched_off(self):
        # If one could not, the baseline would vary, which is an internal fault.
        often = {"dist": "exponential", "mean": 600}
        breakdowns = {"time_between": often, "repair": 60}
        self.write(
            "all.json",
            BUSY,
            layout={"generate": BUSY["layout"]["generate"] | {"block": {"bays": 20, "racks": 2}}},
            fleet={"size": 6, "lift": uniform(5, 15), "breakdowns": breakdowns},
            quay_cranes=BUSY["quay_cranes"] | {"breakdowns": breakdowns},
            yard_cranes={
                "handover": uniform(20, 40),
                "motion": {"gantry_speed": 4},
                "rehandles": {"probability": 0.3, "duration": 60},
                "landside": {"share": 0.2, "duration": 90},
                "breakdowns": breakdowns,
            },
            congestion={
                "overrides": [{"tags": ["quay"], "factor": uniform(1, 2), "stop": {"probability": 0.1, "duration": 9}}],
                "incidents": [{"tags": ["highway"], "time_between": often, "duration": 60, "factor": 2}],
            },
        )
        self.quaysim("attribute all.json --runs 20 --out out")
        summary = self.summary("out")
        self.assertEqual((len(summary["sources"]), summary["method"]), (12, "sampled_orders"))
        self.assertAlmostEqual(sum(self.column("out/sources.csv", "delay_s")), summary["delay_s"], places=5)
        self.assertIn("agv_broken_s", self.table("out/runs.csv")[0])
