"""What the commands say of policies, bounds, batteries and given plans."""

from harness import EXAMPLE, CommandTest

CHARGER = "layout.chargers=[{id: C1, nodes: [a], power: 36}]"


class Dispatch(CommandTest):
    def test_the_answer_says_how_far_the_bound_is(self):
        # With two vehicles the example takes 130 s. The load alone needs 50 + 20 + 30 + 30 s too.
        done = self.quaysim("run example.json --set fleet.size=2 --out two")
        self.assertIn("No dispatcher could do better.", done.stdout.splitlines()[0])
        self.assertEqual(self.table("two/runs.csv")[0]["lower_bound_s"], "130")
        # The load first: 50 s to the block, and then 80 s for each job, is 210 s against 180.
        done = self.quaysim("run example.json --out one --set", "dispatch.plan={routes: [[1, 0]]}")
        self.assertIn("No dispatcher could gain more than 14.3%: the lower bound is 180 s", done.stdout)

    def test_auto_says_what_it_chose_and_the_record_keeps_it(self):
        self.write("auto.json", EXAMPLE, dispatch={})
        self.assertIn("Policy auto chose schedule, as", self.quaysim("check auto.json").stdout)
        breakdowns = "fleet.breakdowns={time_between: 1 h, repair: 60}"
        done = self.quaysim("run auto.json --out first --set", breakdowns)
        self.assertIn("Policy auto chose rolling, as a fixed plan cannot react to breakdowns", done.stdout)
        self.assertEqual(self.summary("first")["scenario"]["policy"], "rolling")
        self.quaysim("rerun first --out again")
        self.assertEqual(self.summary("again"), self.summary("first"))

    def test_a_plan_from_solve_takes_as_long_as_solve_says(self):
        (self.home / "instance.yaml").write_text(self.quaysim("export example.json --set fleet.size=2").stdout)
        (self.home / "plan.json").write_text(self.quaysim("solve instance.yaml --json").stdout)
        self.quaysim("run example.json --set fleet.size=2 --set dispatch.plan=plan.json --out planned")
        self.assertEqual(self.summary("planned")["makespan_s"]["mean"], 130)

        (self.home / "short.json").write_text('{\n"routes": [[0]]}')
        refusal = self.quaysim("check example.json --set dispatch.plan=short.json", status=2).stderr
        self.assertIn("short.json:2: routes: the plan misses job J2", refusal)

    def test_a_fleet_that_ends_far_emptier_gets_a_warning(self):
        def warnings(capacity):
            battery = f"fleet.battery={{capacity: {capacity}, empty_use: 10}}"
            return self.quaysim(f"run example.json --out o{capacity} --set", CHARGER, "--set", battery).stderr

        # The call takes 4 kWh.
        self.assertIn("begin 100% full and end 60% full, so the answer holds for one call only", warnings(10))
        self.assertNotIn("one call only", warnings(20))
