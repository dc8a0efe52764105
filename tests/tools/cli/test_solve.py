import json

from harness import CommandTest, uniform

INSTANCE = {"vehicles": 2, "duration": [80, 80], "approach": [20, 50], "empty": [[0, 0], [0, 0]]}


class SolveTest(CommandTest):
    def solve(self, line):
        return json.loads(self.quaysim(f"solve {line} --json").stdout)

    def test_every_solver_proves_the_example(self):
        self.write("two.json", INSTANCE, vehicles=3)
        for solver in ["auto", "exact", "mip", "mip --formulation paper", "search"]:
            found = self.solve(f"two.json --solver {solver}")
            self.assertEqual((found["makespan"], found["lower_bound"], found["optimal"]), (130, 130, True))
            self.assertEqual(sorted(found["routes"]), [[], [0], [1]])
            self.assertEqual(found["starts"], [20, 50])

    def test_no_time_still_gives_a_schedule(self):
        self.write("two.json", INSTANCE, vehicles=1)
        self.assertEqual(self.solve("two.json --time-limit 0")["routes"], [[0, 1]])

    def test_an_exported_run_has_the_makespan_of_hindsight(self):
        scenario = json.loads((self.home / "example.json").read_text())
        self.write("random.json", scenario, congestion={"factor": uniform(1, 2)}, dispatch={"policy": "hindsight"})
        self.quaysim("run random.json --runs 3 --out out")
        (self.home / "run.yaml").write_text(self.quaysim("export random.json --run 2").stdout)
        self.assertAlmostEqual(self.solve("run.yaml")["makespan"], self.column("out/runs.csv", "makespan_s")[2])

    def test_lp_prints_the_chosen_formulation(self):
        self.write("two.json", INSTANCE)
        self.assertIn("load_1:", self.quaysim("solve two.json --lp").stdout)
        self.assertIn("one_way_0_1_1:", self.quaysim("solve two.json --lp --formulation paper").stdout)

    def test_refusals_name_what_is_wrong(self):
        many = {"vehicles": 2, "duration": [1] * 23, "approach": [0] * 23, "empty": [[0] * 23] * 23}
        self.assertIn("limit of 22", self.refused("solve --solver exact", self.write("many.json", many)))
        self.assertIn("vehicles", self.refused("solve", self.write("none.json", INSTANCE, vehicles=0)))
        self.assertIn("quaysim export", self.refused("solve example.json"))
        self.assertIn("--solver mip", self.refused("solve many.json --formulation paper"))
