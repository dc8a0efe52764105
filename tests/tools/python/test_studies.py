"""Studies as functions."""

import contextlib
import io
import os
import pickle
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import quaysim
from harness import BUSY, EXAMPLE, RING, wait_until
from package_harness import PORT, ROOT, PackageTest


class SameAsTheCommand(PackageTest):
    def assert_same(self, result, line, *more):
        printed = self.quaysim(f"{line} --out command", *more).stdout
        result.save("function")
        self.assert_same_results("command", "function")
        self.assertIn(result.answer[:40], printed)

    def test_run(self):
        result = quaysim.run(quaysim.load("busy.json", {"fleet.size": 4}), runs=30, seed=3, deadline="1h")
        self.assert_same(result, "run busy.json --deadline 1h --set fleet.size=4 --runs 30 --seed 3")
        self.assertEqual(result.runs["makespan_s"].tolist(), self.column("command/runs.csv", "makespan_s"))
        self.assertEqual(result.summary, self.summary("command"))

    def test_replay(self):
        self.assert_same(quaysim.replay("busy.json", 7), "replay busy.json --run 7")

    def test_compare(self):
        result = quaysim.compare("busy.json", {"dispatch.policy": ["fifo", "nearest"], "fleet.size": range(2, 4)})
        self.assert_same(result, "compare busy.json --vary dispatch.policy=fifo,nearest --vary fleet.size=2,3")
        self.assertEqual(len(result.cases), 4)

    def test_named_and_pooled_cases(self):
        result = quaysim.compare("busy.json", cases={"Now": {}, "Few": {"fleet.size": 2}}, over={"seed": [1, 2]})
        self.assert_same(result, "compare busy.json", "--case", "Now", "--case", "Few: fleet.size=2", "--over", "seed=1,2")

    def test_size(self):
        result = quaysim.size("busy.json", deadline=timedelta(hours=1), fleet=range(1, 6), runs=80)
        self.assert_same(result, "size busy.json --deadline 3600.0 --fleet 1..5 --runs 80")

    def test_attribute(self):
        result = quaysim.attribute("busy.json", runs=20)
        self.assert_same(result, "attribute busy.json --runs 20")
        self.assertEqual(len(result.sources), len(self.table("command/sources.csv")))

    def test_vessels(self):
        result = quaysim.run(self.write("port.json", PORT))
        self.assert_same(result, "run port.json")
        self.assertEqual(result.vessels["vessel"].tolist(), ["Ada", "Bo", "Cy"] * 4)

    def test_solve(self):
        schedule = quaysim.solve(ROOT / "tests/tools/api/two_tasks.yaml")
        self.assertEqual(schedule, quaysim.Schedule(185, 185, True, [[0, 1]], [20, 105]))


class Inputs(PackageTest):
    def test_dicts_frames_and_arrays(self):
        scenario = EXAMPLE | {"layout": RING, "jobs": pd.DataFrame(EXAMPLE["jobs"])}
        self.assertEqual(set(quaysim.run(scenario).runs["makespan_s"]), {180})
        self.assertEqual(set(quaysim.run(quaysim.load(scenario, {"fleet.size": np.int64(2)})).runs["makespan_s"]), {130})
        self.assertEqual(len(quaysim.compare(scenario, {"fleet.size": np.arange(1, 4)}).cases), 3)

    def test_paths_are_from_where_it_was_loaded(self):
        scenarios = [quaysim.load(EXAMPLE), quaysim.load("example.json")]
        os.chdir(self.enterContext(tempfile.TemporaryDirectory()))
        for scenario in scenarios:
            self.assertEqual(quaysim.run(scenario).summary["makespan_s"]["mean"], 180)
            self.assertEqual(quaysim.DispatchEnv(scenario).reset()[1], {"run": 0})

    def test_a_result_of_a_dict_can_be_run_again(self):
        quaysim.run(BUSY).save("first")
        self.quaysim("rerun first --out again")
        self.assert_same_results("first", "again")

    def test_frames_are_read_as_tables_are(self):
        self.write("layout.json", RING)
        times = pd.to_datetime(["2026-03-14 08:00", "2026-03-14 09:00"])
        jobs = pd.DataFrame({"Move Kind": "Discharge", "QC": "QC1", "Block": "B1", "Release": times, "Weight": [9, None]})
        waits = jobs.assign(Release=times - times[0])
        # The second waits at the crane for its release, and then takes 30 + 30 + 20 s.
        for scenario in (EXAMPLE | {"jobs": jobs}, quaysim.load("example.json", {"jobs": waits})):
            self.assertEqual(quaysim.run(scenario).summary["makespan_s"]["mean"], 3680)
            self.assertEqual(quaysim.DispatchEnv(scenario).reset()[1], {"run": 0})
        self.assertEqual(len(quaysim.compare("example.json", {"fleet.size": [1, 2]}, over={"jobs": [jobs, jobs[:1]]}).runs), 80)
        self.assertRaisesRegex(quaysim.InputError, r"^\S*jobs-1.csv:2: [^\n]*$", quaysim.load, EXAMPLE | {"jobs": jobs.assign(QC="Z")})

    def test_a_result_can_be_pickled(self):
        result = quaysim.run("example.json")
        result.save("first")
        pickled = pickle.dumps(result)
        del result
        pickle.loads(pickled).save("second")
        self.assert_same_results("first", "second")

    def test_errors_are_the_commands(self):
        self.write("bad.json", EXAMPLE, fleet={"sise": 2})
        with self.assertRaises(quaysim.InputError) as raised:
            quaysim.load("bad.json")
        self.assertEqual(f"error: {raised.exception}\n", self.refused("run bad.json"))
        for bad in ("absent.yaml", "ring.json", {"fleet": {1, 2}}):
            self.assertRaises(quaysim.InputError, quaysim.load, bad)
        self.assertRaisesRegex(quaysim.InputError, "--runs", quaysim.run, "example.json", runs=0)
        self.assertRaisesRegex(TypeError, "'rums'", quaysim.run, "example.json", rums=2)

    def test_warnings_are_pythons(self):
        with self.assertWarnsRegex(quaysim.InputWarning, "fleet.ready"):
            quaysim.load("example.json", {"fleet.ready": [0, 0]})

    def test_saving_replaces_nothing(self):
        before = self.contents(".")
        self.assertRaises(quaysim.InputError, quaysim.run("example.json").save, ".")
        self.assertEqual(self.contents("."), before)

    def test_a_notebook_shows_the_report(self):
        result = quaysim.run("example.json")
        self.assertRegex(result._repr_html_(), r'(?i)^<iframe [^<>]*srcdoc="&lt;!doctype html[^"<]*"></iframe>$')
        self.assertEqual(repr(result), result.answer)


class Host(PackageTest):
    def test_nothing_of_the_host_changes(self):
        def state():
            status = Path("/proc/self/status").read_text().splitlines()
            signals = [line for line in status if line.startswith(("SigBlk", "SigIgn", "SigCgt"))]
            return signals, sorted(os.listdir("/proc/self/fd")), Path.cwd(), dict(os.environ), self.contents(".")

        before = state()
        with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(printed):
            quaysim.run("busy.json", workers=2)
            quaysim.DispatchEnv("busy.json").reset()
            self.assertRaises(quaysim.InputError, quaysim.run, "absent.yaml")
        self.assertEqual(state(), before)
        self.assertEqual(printed.getvalue(), "")

    def test_a_host_that_ignores_its_children(self):
        self.addCleanup(signal.signal, signal.SIGCHLD, signal.signal(signal.SIGCHLD, signal.SIG_IGN))
        self.assertEqual(quaysim.run("example.json", workers=2).summary["makespan_s"]["mean"], 180)
        self.assertRaises(quaysim.InputError, quaysim.run, "example.json", measure="none")

    def test_studies_in_threads(self):
        def mean_with(fleet):
            return quaysim.run(quaysim.load("example.json", {"fleet.size": fleet})).summary["makespan_s"]["mean"]

        with ThreadPoolExecutor(4) as threads:
            self.assertEqual(list(threads.map(mean_with, [1, 2] * 4)), [180, 130] * 4)

    def test_progress_shows_and_ctrl_c_ends_it_all(self):
        program = """
import quaysim
try:
    quaysim.run("busy.json", runs=5_000_000, workers=2, progress=True)
except KeyboardInterrupt:
    print(quaysim.run("example.json").summary["makespan_s"]["mean"])
"""
        # A terminal signals the whole group, and a notebook may signal the kernel alone.
        for send in (os.killpg, os.kill):
            temporary = Path(self.enterContext(tempfile.TemporaryDirectory()))
            with self.subTest(send.__name__), subprocess.Popen(
                [sys.executable, "-B", "-c", program], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                env=os.environ | {"TMPDIR": str(temporary)}, start_new_session=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
            ) as host:
                self.assertEqual(host.stderr.read(2), b"\r[")
                send(host.pid, signal.SIGINT)
                self.assertEqual(float(host.communicate(timeout=120)[0]), 180)
                self.assertEqual(list(temporary.iterdir()), [])
                wait_until(lambda: not has_members(host.pid))


def has_members(group):
    try:
        os.killpg(group, 0)
    except ProcessLookupError:
        return False
    return True
