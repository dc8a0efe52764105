"""Policies that are written in Python."""

import contextlib
import io
import os
import random

import numpy as np
import quaysim
from package_harness import PORT, PackageTest, every_kind


def oldest(request):
    return min(range(len(request.candidates)), key=lambda index: request.candidates[index].position)


def makespans(scenario, policy, **options):
    return quaysim.run(quaysim.load(scenario, {"dispatch.policy": policy}), **options).runs["makespan_s"].tolist()


def printed_by(scenario, policy):
    """Of the study's first run."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        makespans(scenario, policy, runs=1, workers=1)
    return printed.getvalue().splitlines()


class Rotating:
    def __init__(self):
        self.calls = 0

    def __call__(self, request):
        self.calls += 1
        return self.calls % len(request.candidates)


class AsACase(PackageTest):
    def test_it_meets_the_same_random_times(self):
        self.assertEqual(makespans("busy.json", oldest), makespans("busy.json", "fifo"))
        result = quaysim.compare("busy.json", {"dispatch.policy": ["fifo", oldest, lambda request: 0, lambda _: 0]})
        self.assertEqual(result.cases["dispatch.policy"].tolist(), ["fifo", "oldest", "lambda", "lambda_2"])
        self.assertIn("oldest", result.report)

    def test_every_study_takes_it(self):
        own, built_in = (quaysim.load("busy.json", {"dispatch.policy": policy}) for policy in (oldest, "fifo"))
        self.assertEqual(quaysim.size(own, runs=20).answer, quaysim.size(built_in, runs=20).answer)
        self.assertTrue(quaysim.attribute(own, runs=10).sources.equals(quaysim.attribute(built_in, runs=10).sources))
        self.assertTrue(quaysim.replay(own, 3).runs.equals(quaysim.replay(built_in, 3).runs))

    def test_an_objects_state_stays_in_its_run(self):
        alone = makespans("busy.json", Rotating(), workers=1)
        self.assertEqual(makespans("busy.json", Rotating(), workers=3), alone)
        self.assertNotEqual(makespans("busy.json", oldest), alone)

    def test_shared_generators_follow_the_seed_and_the_run(self):
        def drawing(request):
            return (random.randrange(9) + np.random.randint(9)) % len(request.candidates)

        alone = makespans("example.json", drawing, workers=1)
        self.assertEqual(set(alone), {180, 210})
        self.assertEqual(makespans("example.json", drawing, workers=3), alone)
        self.assertNotEqual(makespans("example.json", drawing, seed=2), alone)

    def test_a_policys_own_chance_counts_as_uncertainty(self):
        # The ring takes 180 s or 210 s, by the first choice.
        scenario = quaysim.load("example.json", {"dispatch.policy": lambda asked: random.randrange(len(asked.candidates))})
        self.assertIn("interval", quaysim.run(scenario).answer)
        self.assertEqual(quaysim.size(scenario, deadline=200, fleet=range(1, 4), runs=100).summary["fleet_size"], 2)
        self.assertRaisesRegex(quaysim.InputError, "from run to run", quaysim.attribute, scenario)

    def test_all_workers_decide(self):
        def signing(request):
            (self.home / f"{os.getpid()}.pid").touch()
            return 0

        makespans("busy.json", signing, workers=3, runs=300)
        self.assertGreaterEqual(len(list(self.home.glob("*.pid"))), 3)

    def test_any_answers_finish_on_every_kind_of_terminal(self):
        def whim(request):
            dice = random.Random(f"{request.run} {request.now_s} {request.vehicle}")
            return quaysim.WAIT if request.may_wait and dice.random() < 0.5 else dice.randrange(len(request.candidates))

        for name, scenario in every_kind():
            with self.subTest(name):
                runs = quaysim.run(quaysim.load(scenario, {"dispatch.policy": whim}), runs=3).runs
                self.assertTrue((runs["makespan_s"] >= runs["lower_bound_s"]).all())


class View(PackageTest):
    def test_the_ring(self):
        def telling(request):
            jobs = [(job.job, job.is_load, job.empty_drive_s, job.loaded_drive_s) for job in request.candidates]
            vehicles = [(one.node, one.job, one.stage) for one in request.vehicles]
            crane = request.cranes[0]
            print(request.now_s, request.may_wait, jobs, vehicles, crane.id, crane.open_jobs, crane.jobs_done)
            return 0

        self.assertEqual(printed_by("example.json", telling)[:2], [
            "0.0 False [('J1', False, 20.0, 30.0), ('J2', True, 50.0, 30.0)] [('a', '', 'free')] QC1 2 0",
            "100.0 False [('J2', True, 0.0, 30.0)] [('d', '', 'free')] QC1 1 1",
        ])

    def test_vessels_show_only_once_they_are_there(self):
        def telling(request):
            for vessel in request.vessels:
                assert vessel.arrival_s <= request.now_s and vessel.due_out_s == vessel.arrival_s + 3000
            assert {job.vessel for job in request.candidates} <= {one.id for one in request.vessels if one.berth}
            print(*(f"{vessel.id}:{bool(vessel.berth)}" for vessel in request.vessels))
            return 0

        lines = printed_by(PORT, telling)
        self.assertEqual(lines[0], "Ada:True")
        self.assertIn("Ada:True Bo:True Cy:False", [" ".join(sorted(line.split())) for line in lines])

    def test_charges_fall(self):
        def telling(request):
            print(request.vehicles[0].charge)
            return 0

        charges = list(map(float, printed_by(dict(every_kind())["battery"], telling)))
        self.assertTrue(0 < min(charges) < charges[0] <= 1)

    def test_a_request_may_be_kept(self):
        class Keeping:
            first = None

            def __call__(self, request):
                self.first = self.first or request.candidates
                print([job.job for job in self.first])
                return 0

        self.assertEqual(set(printed_by("example.json", Keeping())), {"['J1', 'J2']"})

    def test_waiting_leaves_the_job_to_another(self):
        def only_the_first(request):
            return 0 if request.vehicle == 0 or not request.may_wait else quaysim.WAIT

        two = quaysim.load("example.json", {"fleet.size": 2})
        self.assertEqual(makespans(two, oldest, runs=1), [130])
        self.assertEqual(makespans(two, only_the_first, runs=1), [180])


class Faults(PackageTest):
    def test_an_exception_comes_back_with_its_place(self):
        def late_fault(request):
            return 1 // (request.run != 13 or request.now_s < 100) - 1

        for workers in (1, 2):
            with self.assertRaises(quaysim.PolicyError) as raised:
                makespans("example.json", late_fault, workers=workers)
            for part in ("late_fault failed in run 13 at 100 s", "Traceback", __file__, "return 1 //", "ZeroDivisionError"):
                self.assertIn(part, str(raised.exception))

    def test_bad_answers(self):
        for answer in (2, -1, None, "J1", 0.0, True):
            with self.subTest(answer), self.assertRaisesRegex(quaysim.PolicyError, "run 0 at 0 s.* 2 candidates"):
                makespans("example.json", lambda _, answer=answer: answer, runs=1)
        with self.assertRaisesRegex(quaysim.PolicyError, "may_wait"):
            makespans("example.json", lambda _: quaysim.WAIT)

    def test_a_policy_that_ends_its_process(self):
        for workers in (1, 2):
            self.assertRaises(quaysim.Error, makespans, "example.json", lambda _: os._exit(0), workers=workers)
