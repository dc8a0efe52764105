"""The same study gives the same bytes, however it is run and whatever befalls it."""

import os
import signal
import subprocess
from pathlib import Path

from harness import BUSY, QUAYSIM, CommandTest, disk_full_at, wait_until

STUDIES = {
    "run": "run busy.json --precision 0.3%",
    "compare": "compare busy.json --vary fleet.size=3,5 --vary dispatch.policy=fifo,nearest --runs 9",
    "size": "size busy.json --deadline 1700 --confidence 0.8 --runs 30 --fleet 2..7",
    "attribute": "attribute busy.json --runs 6 --set dispatch.policy=schedule",
}


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def children_of(pid):
    children = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                children.append(int(stat.parent.name))
        except OSError:
            continue
    return children


class SameBytes(CommandTest):
    def test_engines_and_workers(self):
        for name, line in STUDIES.items():
            with self.subTest(name):
                self.quaysim(f"{line} --workers 1 --engine calendar --out {name}")
                for way in ["--workers 3", "--workers 2 --engine simgrid"]:
                    self.quaysim(f"{line} {way} --out other --overwrite")
                    self.assert_same_results(name, "other")

    def test_the_first_run_that_fails_is_named_by_any_number_of_workers(self):
        # In the first case the yard overflows late in some runs, and in the second at once in all.
        port = BUSY | {
            "layout": {"generate": {"quay_cranes": 2, "yard_blocks": 1, "block": {"capacity": 28}}},
            "vessels": {"generate": {"count": 30, "time_between": "2 h", "discharges": 10}},
            "yard": {"import_dwell": {"dist": "exponential", "mean": "3 h"}},
        }
        del port["jobs"]
        line = f"compare {self.write('port.json', port)} --vary layout.generate.block.capacity=28,10 --out out"
        ways = ["--workers 1", "--workers 2", "--workers 5 --engine simgrid"]
        said = {self.quaysim(f"{line} {way}", status=2).stderr for way in ways}
        self.assertEqual(len(said), 1, said)
        self.assertRegex(said.pop(), r"in run \d+ with \S+capacity=28, the yard is full")

    def test_a_folder_is_enough_to_run_it_again(self):
        studies = STUDIES | {"replay": "replay busy.json --run 3"}
        for name, line in studies.items():
            self.quaysim(f"{line} --out {name}")
        (self.home / "busy.json").unlink()
        for name in studies:
            with self.subTest(name):
                self.quaysim(f"rerun {name} --out {name}2")
                self.assert_same_results(name, name + "2")


class Mishaps(CommandTest):
    LINE = "compare busy.json --vary fleet.size=4,6 --runs 2500 --details no"

    def start(self):
        """Gives a study that has saved some runs and is held still, and its two workers."""
        command = [QUAYSIM, *self.LINE.split(), "--workers", "2", "--out", "out"]
        study = subprocess.Popen(command, cwd=self.home, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        self.addCleanup(study.communicate)
        self.addCleanup(study.kill)
        journal = self.home / "out/quaysim-record/journal"
        wait_until(lambda: journal.exists() and journal.stat().st_size > 10_000)
        study.send_signal(signal.SIGSTOP)
        workers = children_of(study.pid)
        self.assertEqual(len(workers), 2)
        return study, workers

    def end(self, study, status):
        study.send_signal(signal.SIGCONT)
        message = study.communicate(timeout=120)[1]
        self.assertEqual(study.returncode, status, message)
        return message

    def assert_unbroken(self):
        self.quaysim(self.LINE + " --out unbroken")
        self.assert_same_results("out", "unbroken")

    def assert_resumes(self):
        self.assertEqual(os.listdir(self.home / "out"), ["quaysim-record"])
        self.assertIn("Resuming with", self.quaysim(self.LINE + " --out out --resume --workers 1").stderr)
        self.assert_unbroken()

    def test_ctrl_c(self):
        study, workers = self.start()
        self.assertIn("at work", self.quaysim(self.LINE + " --out out --resume", status=2).stderr)
        study.send_signal(signal.SIGINT)
        self.assertIn("--out out --resume", self.end(study, 130))
        self.assertFalse(any(map(is_running, workers)))
        self.assertIn("unfinished", self.refused(self.LINE + " --out out"))
        for change in ["--seed 2", "--runs 2501", "--set fleet.speed=4", "--deadline 9", "--vary fleet.gap=1,2"]:
            self.assertIn("inputs differ", self.refused(f"{self.LINE} --out out --resume {change}"))
        self.write("busy.json", BUSY, jobs={"generate": {"count": 25}})
        self.assertIn("inputs differ", self.refused(self.LINE + " --out out --resume"))
        self.write("busy.json", BUSY)
        self.assert_resumes()

    def test_kill(self):
        study, workers = self.start()
        study.kill()
        self.end(study, -signal.SIGKILL)
        wait_until(lambda: not any(map(is_running, workers)))
        self.assert_resumes()

    def test_one_dead_worker(self):
        study, workers = self.start()
        os.kill(workers[0], signal.SIGKILL)
        self.assertIn("a worker died", self.end(study, 0))
        self.assert_unbroken()

    def test_all_workers_dead(self):
        study, workers = self.start()
        for worker in workers:
            os.kill(worker, signal.SIGKILL)
        self.assertIn("--resume", self.end(study, 1))
        self.assert_resumes()

    def test_full_disk(self):
        message = self.quaysim(self.LINE + " --out out", status=1, preexec_fn=disk_full_at(200_000)).stderr
        self.assertIn("cannot write", message)
        self.assertIn("--resume", message)
        self.assert_resumes()
