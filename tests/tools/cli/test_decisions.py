"""Costed designs, named and pooled cases, and answers that must not mislead."""

import itertools
import statistics

from harness import BUSY, EXAMPLE, RING, CommandTest, uniform

PORT = {
    "layout": {"generate": {"quay_cranes": 2, "yard_blocks": 4}},
    "fleet": {"size": 8},
    "vessels": {"generate": {"count": 4, "time_between": "5 h", "discharges": 30, "loads": 30}},
    "quay_cranes": {"handover": 20, "cycle": uniform(70, 100)},
    "yard_cranes": {"handover": 20, "cycle": 60},
    "dispatch": {"policy": "inventory"},
    "runs": 10,
}


class StudyTest(CommandTest):
    def study(self, line, *more):
        self.warnings = self.quaysim(line + " --out out --overwrite --engine calendar --workers 1", *more).stderr
        return self.summary("out")


class Cheapest(StudyTest):
    # At 5 m/s one AGV takes 180 s and two take 130 s. At 10 m/s the driving halves: 140 s and 90 s.
    SPEEDS = "size example.json --vary fleet.speed=5,10 "

    def test_the_lowest_hourly_cost_that_keeps_the_deadline(self):
        # Within 150 s: two slow ones cost 80 + 5 c, and a fast one 40 + 10 c. They are equal at c = 8.
        for cost, speed, fleet, hourly in [(7, 10, 1, 110), (9, 5, 2, 125)]:
            summary = self.study(self.SPEEDS + f"--deadline 150 --cost fleet.size=40 --cost fleet.speed={cost}")
            self.assertEqual(summary["chosen"], {"fleet.speed": speed, "fleet.size": fleet})
            self.assertEqual(summary["fleet_size"], fleet)
            self.assertEqual(summary["cases"][summary["featured_case"]]["cost"], hourly)
        summary = self.study(self.SPEEDS + "--deadline 150 --agv-cost 40 --cost fleet.speed=8")
        self.assertEqual(summary["chosen"], {"fleet.speed": 5, "fleet.size": 2})
        self.assertEqual(summary["sizing"]["runners_up"], [{"fleet.speed": 10, "fleet.size": 1}])
        self.assertIsNone(self.study(self.SPEEDS + "--deadline 80 --agv-cost 40")["chosen"])

    def test_the_cheapest_call_agrees_with_enumeration(self):
        self.study("compare example.json --vary fleet.speed=5,7,10 --vary fleet.size=1,2")
        times = {tuple(case["values"].values()): case["makespan_s"]["mean"] for case in self.summary("out")["cases"]}
        winners = set()
        for agv, speed in itertools.product([10, 300], [1, 90]):
            costs = {case: time * (100 + speed * case[0] + agv * case[1]) for case, time in times.items()}
            prices = f"--vessel-cost 100 --agv-cost {agv} --cost fleet.speed={speed}"
            chosen = self.study("size example.json --vary fleet.speed=5,7,10 " + prices)["chosen"]
            self.assertEqual(tuple(chosen.values()), min(costs, key=costs.get))
            winners.add(tuple(chosen.values()))
        self.assertGreater(len(winners), 2)

    def test_named_cases_have_a_cost_each_and_can_be_rerun(self):
        cases = ["--case", "Today", "--case", "Fast: fleet.speed=10"]
        summary = self.study("size example.json --deadline 150 --agv-cost 40 --cost case=0,39", *cases)
        self.assertEqual(summary["chosen"], {"case": "Fast", "fleet.size": 1})
        self.assertIn('is "Fast, 1 AGV", which costs 79 an hour', summary["answer"])
        self.quaysim("rerun out --out again")
        self.assert_same_results("out", "again")

    def test_calls_on_time_at_the_lowest_cost(self):
        # A crane has 30 moves. At a cycle of 200 s they take over 6,000 s, however many AGVs there are.
        self.write("port.json", PORT)
        designs = "--vary quay_cranes.cycle=200,80 --cost quay_cranes.cycle=0,500 --agv-cost 1"
        summary = self.study("size port.json --on-time 0.9 --deadline 5000 --fleet 1..6 " + designs)
        self.assertEqual(summary["chosen"]["quay_cranes.cycle"], 80)
        fewer = summary["cases"][summary["featured_case"] - 1]
        self.assertEqual(fewer["values"], summary["chosen"] | {"fleet.size": summary["fleet_size"] - 1})
        self.assertLess(fewer["on_time"], 0.9)
        # One stop can make a whole run late, so 99% takes 299 runs, however many calls each has.
        self.assertEqual(self.study("size port.json --on-time 0.99 --deadline 9h --fleet 2..2")["runs"], 299)

    def test_a_call_pays_for_the_equipment_while_it_works(self):
        # Two calls share 2 AGVs at 3,600 an hour each, from the first arrival until a mean stay after the second.
        for arrival in (0, 1, 50_000):
            self.write("port.json", PORT, vessels=[{"discharges": 9}, {"discharges": 9, "arrival": arrival}])
            summary = self.study("size port.json --agv-cost 3600 --vessel-cost 0 --fleet 2..2")
            cost = float(self.table("out/cases.csv")[0]["cost"])
            self.assertAlmostEqual(cost, arrival + float(self.table("out/cases.csv")[0]["mean_s"]), delta=0.1)
            self.assertEqual(summary["fleet_size"], 2)

    def test_no_fleet_of_a_range_says_that_larger_ones_may_do(self):
        answer = self.study("size example.json --deadline 150 --fleet 1..1")["answer"]
        self.assertIn("No fleet above 1 AGV was tried", answer)
        self.assertNotIn("was tried", self.study("size example.json --deadline 100")["answer"])

    def test_each_design_gets_the_fleets_that_it_has_room_for(self):
        line = "size busy.json --vary layout.generate.parking=2,8 --runs 5"
        for fleets in ["", " --fleet 1..6"]:
            self.study(line + fleets)
            tried = [(row["layout.generate.parking"], int(row["fleet.size"])) for row in self.table("out/cases.csv")]
            self.assertEqual(max(fleet for parking, fleet in tried if parking == "2"), 2)
            self.assertGreater(max(fleet for parking, fleet in tried if parking == "8"), 2)
        self.assertIn("parking", self.refused(line + " --fleet 3..6"))

    def test_a_fleet_with_which_the_yard_overflows_is_out(self):
        # Every hour 20 exports come, and there is room for 60. One slow AGV falls ever further behind.
        layout = {"generate": {"quay_cranes": 2, "yard_blocks": 2, "block": {"capacity": 30}}}
        calls = {"generate": {"count": 12, "time_between": "1 h", "loads": 20}}
        yard = {"export_dwell": "30 min"}
        self.write("port.json", PORT, layout=layout, vessels=calls, yard=yard, fleet={"size": 8, "speed": 2}, runs=4)
        # The fleets that size leaves out are those with which a run fails.
        full = range(1, self.study("size port.json --fleet 1..8")["sizing"]["overflowing"] + 1)
        self.assertIn(1, full)
        for fleet in range(1, 9):
            line = f"run port.json --set fleet.size={fleet} --out one --overwrite"
            self.quaysim(line, status=2 if fleet in full else 0)
        for goal in ["", " --deadline 40min", " --agv-cost 40 --vessel-cost 900"]:
            summary = self.study("size port.json --fleet 1..8" + goal)
            self.assertEqual(summary["sizing"]["overflowing"], len(full))
            self.assertIn("The yard overflows with the fleet", summary["answer"])
            self.assertEqual(min(self.column("out/cases.csv", "fleet.size")), len(full) + 1)
            self.quaysim(f"size port.json --fleet 1..8{goal} --workers 3 --out other --overwrite")
            self.assert_same_results("out", "other")
        self.assertIn("the yard is full", self.quaysim("size port.json --fleet 1..1 --out none", status=2).stderr)

    def test_a_case_of_size_cannot_set_the_fleet(self):
        self.assertIn("--fleet", self.refused("size example.json", "--case", "A: fleet.size=2", "--case", "B"))

    def test_the_same_with_any_number_of_workers(self):
        line = "size busy.json --vary dispatch.policy=fifo,inventory --agv-cost 40 --vessel-cost 900"
        line += " --runs 20 --fleet 2..7 --engine calendar"
        self.quaysim(line + " --workers 1 --out one")
        self.quaysim(line + " --workers 3 --out three")
        self.assert_same_results("one", "three")

    def test_mistakes(self):
        size = "size example.json --deadline 150 "
        for line, words in [
            (size + "--cost fleet.speed=3", "fleet.speed is not varied"),
            (size + "--vary dispatch.policy=fifo,nearest --cost dispatch.policy=3", "a cost for each value"),
            (size + "--vary fleet.speed=5,6,7 --cost fleet.speed=3,4", "3 values, but 2 costs"),
            (size + "--agv-cost 4 --cost fleet.size=3", "more than once"),
            (size + "--cost fleet.size", "not a key with a cost"),
            (size + "--fleet 1..2 --vary fleet.size=1,2", "given twice"),
            ("compare example.json --case A --case A", "two cases are named"),
            ("compare example.json --case fleet.size=2", "does not begin with a name"),
            ("compare example.json --case A:fleet.size=2 --vary fleet.size=1,2", "varied twice"),
            ("compare example.json --over seed=1,2", "nothing to compare"),
            ("compare example.json --vary fleet.size=1,2 --over seed=1,1", "would count twice"),
            ("compare example.json --vary fleet.size=1,2 --over seed=1,2 --precision 1", "Give --runs"),
        ]:
            with self.subTest(line):
                self.assertIn(words, self.refused(line))


class Pooling(StudyTest):
    def test_cases_are_the_means_of_their_members(self):
        line = "compare busy.json --runs 6 --vary fleet.size=2,6 "
        self.study(line + "--vary jobs.generate.seed=1..3")
        self.assertIn("only the luckiest", self.warnings)
        members, runs = self.table("out/cases.csv"), self.table("out/runs.csv")
        summary = self.study(line + "--over jobs.generate.seed=1..3")
        self.assertEqual((self.warnings, self.table("out/runs.csv")), ("", runs))
        self.assertEqual([case["values"] for case in summary["cases"]], [{"fleet.size": 2}, {"fleet.size": 6}])
        for case, row in enumerate(self.table("out/cases.csv")):
            for column in ["mean_s", "agv_loaded_s"]:
                mean = sum(float(member[column]) for member in members[3 * case : 3 * case + 3]) / 3
                self.assertAlmostEqual(float(row[column]), mean, places=2)

    def test_pooled_seeds_are_one_sample(self):
        summary = self.study("compare example.json --vary fleet.size=1,2 --over seed=1,2")
        self.assertEqual(summary["cases"][1]["diff_ci95"], [-50, -50])
        summary = self.study("compare busy.json --runs 10 --vary fleet.size=2,6 --over seed=1,2")
        runs = self.column("out/runs.csv", "makespan_s")
        gains = [six - two for two, six in zip(runs[:20], runs[20:], strict=True)]
        # Student's t for 19 degrees of freedom.
        high = statistics.mean(gains) + 2.093024 * statistics.stdev(gains) / 20**0.5
        self.assertAlmostEqual(summary["cases"][1]["diff_ci95"][1], high, places=2)

    def test_one_lucky_call_crowns_nobody(self):
        # Nothing is random. The second AGV gains 50 s on one list, and nothing on the other.
        for name, count in [("two.csv", 2), ("one.csv", 1)]:
            rows = [",".join(job.values()) for job in EXAMPLE["jobs"][:count]]
            (self.home / name).write_text("\n".join(["id,kind,quay_crane,yard_block", *rows]))
        summary = self.study("compare example.json --vary fleet.size=1,2 --over jobs=one.csv,two.csv")
        second = summary["cases"][1]
        self.assertEqual(second["diff_s"], -25)
        self.assertAlmostEqual(second["diff_ci95"][1], -25 + 12.7062 * 25, places=2)
        self.assertIn("cannot tell these apart", summary["answer"])


class Honesty(StudyTest):
    def test_an_answer_at_either_edge_says_so(self):
        for line, edges in [
            ("size busy.json --runs 10 --fleet 10..14", [("fleet.size", "low")]),
            ("size busy.json --runs 10 --fleet 1..2", [("fleet.size", "high")]),
            ("size busy.json --runs 10 --fleet 1..12", []),
            ("size example.json --deadline 200 --fleet 2..2", [("fleet.size", "low")]),
            ("size example.json --deadline 200", []),
            ("size example.json --deadline 100 --vary fleet.speed=5,10", [("fleet.speed", "high")]),
            ("compare example.json --vary quay_cranes.handover=20,30,40", [("quay_cranes.handover", "low")]),
        ]:
            with self.subTest(line):
                summary = self.study(line)
                self.assertEqual([(edge["key"], edge["end"]) for edge in summary["at_edge"]], edges)
                for _, end in edges:
                    self.assertIn(f"at or {'below' if end == 'low' else 'above'} the range", summary["answer"])

    def test_compare_leads_with_who_keeps_the_deadline(self):
        line = "compare example.json --vary fleet.size=1,2 --deadline "
        for deadline, lead in [
            (150, '"2 AGVs" keeps the deadline of 150 s with a chance of 95%. "1 AGV" does not.'),
            (180, "Every case keeps"),
            (100, "No case keeps"),
        ]:
            self.assertTrue(self.study(line + str(deadline))["answer"].startswith(lead))
        # Ten runs that are all on time show a chance of 0.05^(1/10), which is 74.1%.
        line = "compare busy.json --vary fleet.size=4,6 --runs 10 --deadline 9h --confidence "
        self.assertIn("95% sure: 74.1% or more", self.study(line + "0.75")["answer"])
        self.assertTrue(self.study(line + "0.74")["answer"].startswith("Every case keeps"))

    def test_two_runs_attribute_nothing_for_sure(self):
        answer = self.study("attribute busy.json --runs 2")["answer"]
        self.assertNotIn("%", answer)
        self.assertIn("too few to say", answer)

    def test_a_varied_key_that_changes_nothing(self):
        # No crane lifts a hatch cover in a call without hatches.
        self.study("compare busy.json --vary quay_cranes.hatch_cover=60,240 --vary fleet.size=2,3 --runs 3")
        self.assertIn("quay_cranes.hatch_cover: all its values give the very same runs", self.warnings)
        self.assertNotIn("fleet.size", self.warnings)

    def test_trucks_that_come_at_random_save_no_time(self):
        # At their mean dwell they would all come at once, which must not slow the baseline.
        yard = {"export_dwell": uniform(0, 1200), "landside_move": "20 min"}
        summary = self.study("attribute " + self.write("port.json", PORT, yard=yard))
        without = self.study("attribute port.json --set yard.landside_move=null")
        self.assertEqual(summary["baseline_s"], without["baseline_s"])
        self.assertGreater(summary["delay_s"], without["delay_s"] + 60)

    def test_a_queue_that_keeps_growing(self):
        # A call holds the berth for 2 h. If one comes every hour, call K waits K hours.
        def warnings(time_between):
            calls = {"generate": {"count": 9, "time_between": time_between}}
            self.study("run " + self.write("port.json", PORT, vessels=calls, berthing={"before": "2 h"}))
            return self.warnings

        self.assertRegex(warnings("1 h"), "grows from 1 h.* for the first third of the calls to 7 h")
        self.assertNotIn("grows", warnings("2 h") + warnings(0))

    def test_one_cranes_productivity_is_a_measure(self):
        summary = self.study("run busy.json --measure moves_per_h_QC2 --runs 12")
        expected = statistics.mean(self.column("out/runs.csv", "moves_per_h_QC2"))
        self.assertAlmostEqual(summary["moves_per_h_QC2"]["mean"], expected, places=5)
        self.assertIn("The mean productivity of QC2 is", summary["answer"])
        self.assertIn("no quay crane 'QC3'", self.refused("run busy.json --measure moves_per_h_QC3"))

    def test_a_crane_without_jobs(self):
        cranes = [*RING["quay_cranes"], {"id": "QC2", "nodes": ["c"]}]
        self.study("run " + self.write("spare.json", EXAMPLE, layout=RING | {"quay_cranes": cranes}))
        self.assertIn("quay crane QC2 has no jobs", self.warnings)
        berths = [{"id": "North", "quay_cranes": ["QC1"]}]
        self.write("port.json", PORT, layout=PORT["layout"] | {"berths": berths})
        self.assertIn("quay crane QC2 has no jobs", self.quaysim("check port.json").stderr)
        self.assertEqual(self.quaysim("check port.json --set layout.berths=null").stderr, "")

    def test_a_late_release_that_holds_up_a_list(self):
        first, second = EXAMPLE["jobs"]
        late = first | {"release": 3000}
        listed = {"crane_queues": True, "quay_cranes": {"handover": 30}}
        of_vessel = listed | {"vessels": [{"id": "Auk"}], "dispatch": {"policy": "fifo"}}
        for jobs, settings, is_held in [
            ([late, second], listed, True),
            ([late | {"vessel": "Auk"}, second | {"vessel": "Auk"}], of_vessel, True),
            ([second, late], listed, False),
            ([late, second], listed | {"quay_cranes": {"handover": 30, "order": "any"}}, False),
            # The crane only gets to it after 100 moves of 30 s.
            ([*(second | {"id": f"E{job}"} for job in range(100)), late, second], listed, False),
        ]:
            said = self.quaysim("check " + self.write("late.json", EXAMPLE, jobs=jobs, **settings)).stderr
            self.assertEqual("J1 holds up its crane's list for up to 50 min" in said, is_held, said)


class Bottlenecks(StudyTest):
    """Each terminal is built to have one kind, and relieving that kind must indeed gain a fifth."""

    CALL = BUSY | {"fleet": {"size": 8}, "jobs": {"generate": {"count": 60}}, "dispatch": PORT["dispatch"], "runs": 3}

    def check(self, scenario, kind, fault, relief):
        with self.subTest(kind=kind, fault=fault):
            line = "run " + self.write("s.json", scenario)
            options = [word for setting in fault for word in ("--set", setting)]
            held = self.study(line, *options)
            self.assertEqual(held["bottleneck"]["kind"], kind, held["answer"])
            self.assertIn("The bottleneck is " + held["bottleneck"]["text"], held["answer"])
            column = held["measure"]["column"]
            self.assertLess(self.study(line, *options, "--set", relief)[column]["mean"], 0.8 * held[column]["mean"])

    def test_one_call_and_several(self):
        battery = "fleet.battery={capacity: 10, empty_use: 2, loaded_use: 3, initial: 0.5}"
        repairs = "fleet.breakdowns={time_between: 600, repair: 900}"
        charger = ["layout.generate.chargers=1", "layout.generate.charger={power: 30}"]
        for scenario in [self.CALL, PORT | {"runs": 3}]:
            self.check(scenario, "quay_crane", ["quay_cranes.cycle=300"], "quay_cranes.cycle=200")
            self.check(scenario, "yard_block", ["yard_cranes.cycle=900"], "yard_cranes.cycle=500")
            self.check(scenario, "fleet", ["fleet.size=1"], "fleet.size=2")
            self.check(scenario, "fleet", ["fleet.size=3", "fleet.speed=2"], "fleet.size=6")
            self.check(scenario, "charging", [battery, *charger], "layout.generate.charger.power=300")
            self.check(scenario, "breakdowns", ["fleet.size=3", "traffic=free", repairs], "fleet.breakdowns=null")

    def test_traffic(self):
        edges = [edge | ({"capacity": 1, "speed_limit": 0.3} if edge["from"] == "b" else {}) for edge in RING["edges"]]
        narrow = self.CALL | {"layout": RING | {"edges": edges}, "fleet": {"size": 6}, "dispatch": {"policy": "fifo"}}
        self.check(narrow, "traffic", ["jobs.generate.discharge_share=1"], "traffic=free")

    def test_berths(self):
        fault = ["vessels.generate.time_between=30 min", "vessels.generate.max_cranes=2"]
        fault += ["layout.generate.quay_cranes=4", "fleet.size=14"]
        self.check(PORT | {"runs": 3}, "berths", fault, "layout.generate.berths=2")
        self.check(PORT | {"runs": 3}, "berths", [*fault, "berthing.before=2 h"], "layout.generate.berths=2")

    def test_the_land_side_of_a_lasting_yard(self):
        # Each of the 4 × 30 exports and as many imports takes a gantry crane 10 minutes, in four blocks.
        yard = {"import_dwell": "5 min", "export_dwell": "1 h", "landside_move": "10 min"}
        summary = self.study("run " + self.write("port.json", PORT, yard=yard, runs=2))
        self.assertTrue(120 * 600 <= 4 * summary["yard_blocks"]["overall"]["landside_s"] <= 240 * 600)

    def test_release_and_job_times(self):
        self.check(EXAMPLE, "release", ["jobs.J2.release=5000"], "jobs.J2.release=0")
        self.check(EXAMPLE, "job_times", ["fleet.size=2"], "fleet.speed=10")
