"""No command loses a result, and the folders of an earlier release stay open."""

import os
import shlex
import shutil
import signal
import subprocess
from pathlib import Path
from typing import ClassVar

from harness import QUAYSIM, CommandTest, disk_full_at, wait_until


def printed_command(message):
    """The arguments of the last command that a message suggests."""
    return shlex.split(message.rpartition("quaysim ")[2].rstrip("'.\n"))


class Folders(CommandTest):
    def test_an_earlier_result_stays_unless_asked(self):
        (self.home / "out").mkdir()
        (self.home / "out/notes.txt").write_text("mine")
        self.quaysim("replay example.json --out out")
        self.assertIn("--overwrite", self.refused("run example.json --out out"))
        self.quaysim("run example.json --out out --overwrite")
        self.quaysim("run example.json --out fresh")
        self.assertEqual(self.contents("out"), self.contents("fresh") | {"notes.txt": b"mine"})

    def test_a_file_of_the_same_name_is_never_replaced(self):
        (self.home / "jobs.csv").write_text("mine")
        for flag in ["", "--overwrite", "--resume"]:
            self.assertIn("jobs.csv", self.refused("replay example.json --out . " + flag))

    def test_resuming_what_is_finished(self):
        first = self.quaysim("run busy.json --out out --resume")
        whole = self.contents("out")
        self.assertEqual(self.quaysim("run busy.json --out out --resume").stdout, first.stdout)
        (self.home / "out/runs.csv").unlink()
        self.quaysim("run busy.json --out out --resume")
        self.assertEqual(self.contents("out"), whole)


class Overwriting(CommandTest):
    OLD = "compare example.json --vary fleet.size=1,2 --out out"

    def setUp(self):
        super().setUp()
        self.answer = self.quaysim(self.OLD).stdout
        self.old = self.contents("out")

    def assert_old_is_whole(self):
        self.assertLessEqual(self.old.items(), self.contents("out").items())
        self.assertEqual(self.quaysim(self.OLD + " --resume").stdout, self.answer)

    def test_a_refusal_before_or_during_the_runs(self):
        # Each of the two cranes has 12 jobs, and 12 cycles of 10^9 s pass the clock's end.
        for setting in ["fleet.size=0", "quay_cranes.cycle=1e9"]:
            for command in ["run", "replay", "attribute", "size", "compare --vary seed=1,2"]:
                self.refused(f"{command} busy.json --out out --overwrite --set {setting}")

    def test_a_full_disk_at_each_stage(self):
        self.quaysim("run busy.json --out fresh")
        # The scenario, the journal and the report are the first files to pass these sizes.
        for size in [100, 15_000, 200_000]:
            with self.subTest(size):
                done = self.quaysim("run busy.json --out out --overwrite", status=1, preexec_fn=disk_full_at(size))
                self.assert_old_is_whole()
        self.quaysim("", *printed_command(done.stderr))
        self.assert_same_results("out", "fresh")

    def test_ctrl_c_and_kill(self):
        line = [QUAYSIM, "run", "busy.json", "--runs", "10000000", "--out", "out", "--overwrite"]
        journal = self.home / "out/quaysim-record/replacement/quaysim-record/journal"
        for stop, status in [(signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)]:
            with subprocess.Popen(line, cwd=self.home, stderr=subprocess.DEVNULL) as study:
                self.addCleanup(study.kill)
                wait_until(journal.exists)
                study.send_signal(stop)
            self.assertEqual(study.returncode, status)
            self.assert_old_is_whole()
            journal.unlink()

    def test_a_kill_after_any_move_is_made_good(self):
        self.quaysim("run example.json --out new")
        record = ["quaysim-record/" + name for name in ["scenario.yaml", "study.json", "sizes.txt", "answer.txt"]]
        moves = [record[0], *(path.name for path in (self.home / "new").glob("*.*")), *record[1:]]
        for done in range(len(moves)):
            with self.subTest(done):
                folder = self.home / f"killed{done}"
                shutil.copytree(self.home / "out", folder)
                shutil.copytree(self.home / "new", folder / "quaysim-record/replacement")
                if done > 0:
                    for gone in ["cases.csv", "quaysim-record/case-*", "quaysim-record/*.txt"]:
                        for path in folder.glob(gone):
                            path.unlink()
                for name in moves[:done]:
                    os.replace(folder / "quaysim-record/replacement" / name, folder / name)
                self.quaysim(f"rerun {folder.name} --out {folder.name} --resume")
                self.assert_same_results(folder.name, "new")

    def test_an_unfinished_study_outlives_a_refusal(self):
        self.quaysim("run busy.json --out begun", status=1, preexec_fn=disk_full_at(15_000))
        self.refused("run busy.json --out begun --overwrite --set quay_cranes.cycle=1e9")

    def test_init_replaces_all_files_or_none(self):
        self.quaysim("init fresh")
        sizes = {name: len(text) for name, text in self.contents("fresh").items()}
        (self.home / "mine").mkdir()
        for name in sizes:
            (self.home / "mine" / name).write_text("mine")
        for size in sizes.values():
            self.quaysim("init mine --overwrite", status=2, preexec_fn=disk_full_at(size - 1))
            self.assertEqual(self.contents("mine"), dict.fromkeys(sizes, b"mine"))
        (self.home / "mine/jobs.csv").unlink()
        (self.home / "mine/jobs.csv").mkdir()
        self.refused("init mine --overwrite")

    def test_a_layout_file_outlives_a_full_disk(self):
        before = self.contents(".")
        for command in ["generate", "draw ring.json"]:
            self.quaysim(f"layout {command} --out busy.json --overwrite", status=2, preexec_fn=disk_full_at(100))
        self.assertEqual(self.contents("."), before)


class FirstRelease(CommandTest):
    """Release 0.1.0 wrote these folders from call.yaml. They are kept without their reports."""

    FINISHED: ClassVar = {
        "zones": "run call.yaml",
        "free": "compare call.yaml --vary fleet.size=1,2 --set traffic=free --details no",
    }

    def setUp(self):
        super().setUp()
        shutil.copytree(Path(__file__).resolve().parent / "saved_by_0.1.0", self.home, dirs_exist_ok=True)

    def answer(self, folder):
        return (self.home / folder / "quaysim-record/answer.txt").read_text(encoding="utf-8")

    def test_a_finished_study_prints_its_answer(self):
        before = self.contents(".")
        for folder, line in self.FINISHED.items():
            for command in [line, f"rerun {folder}"]:
                done = self.quaysim(f"{command} --out {folder} --resume")
                self.assertTrue(done.stdout.startswith(self.answer(folder)), done.stdout)
                self.assertIn("stored answer of quaysim 0.1.0", done.stderr)
            for change in ["--seed 2", "--set jobs.generate.count=9", "--deadline 9"]:
                self.assertIn("inputs differ", self.refused(f"{line} --out {folder} --resume {change}"))
        self.assertEqual(self.contents("."), before)

    def test_free_traffic_runs_again_to_the_same_results(self):
        self.assertIn("the same as those that quaysim 0.1.0", self.quaysim("rerun free --out again").stderr)
        self.assertEqual(self.column("again/runs.csv", "makespan_s"), self.column("free/runs.csv", "makespan_s"))

    def test_other_results_are_pointed_out(self):
        saved = self.table("zones/runs.csv")[0]["makespan_s"]
        sentence = self.answer("zones").splitlines()[0]
        for target in ["again", "zones --overwrite"]:
            message = self.quaysim(f"rerun zones --out {target}").stderr
            now = self.table("again/runs.csv")[0]["makespan_s"]
            self.assertIn("differ from those that quaysim 0.1.0", message)
            self.assertIn(f"runs.csv:2: makespan_s: '{saved}' is now '{now}'", message)
            self.assertIn(sentence, message)
        self.assert_same_results("zones", "again")

    def test_an_unfinished_study_is_done_anew(self):
        self.quaysim("rerun unfinished --out fresh")
        for command in ["run call.yaml --runs 200", "rerun unfinished"]:
            message = self.refused(command + " --out unfinished --resume")
            self.assertIn("quaysim 0.1.0 began this study", message)
        self.assertNotIn("Resuming", self.quaysim("", *printed_command(message)).stderr)
        self.assert_same_results("unfinished", "fresh")
