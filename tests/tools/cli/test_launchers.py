"""Under mpirun, under srun, and with what they leave in the environment."""

import os
import subprocess
import unittest

from harness import QUAYSIM, CommandTest
from test_repeatability import STUDIES

MPIRUN = os.environ.get("QUAYSIM_MPIRUN")
# Open MPI leaks from modules that it has unloaded, which no suppression can name.
LAUNCHER = [MPIRUN, "--allow-run-as-root", "--oversubscribe", "-np", "2", "-x", "ASAN_OPTIONS=detect_leaks=0"]


class Variables(CommandTest):
    def test_a_process_that_is_alone_works_alone(self):
        alone = [
            {"PMIX_RANK": "0"},
            {"PMIX_RANK": "1"},
            {"OMPI_COMM_WORLD_RANK": "1", "OMPI_COMM_WORLD_SIZE": "2"},
            {"PMI_RANK": "3", "PMI_SIZE": "4", "PMI_FD": "99"},
            {"SLURM_PROCID": "0", "SLURM_NTASKS": "64"},
            {"SLURM_PROCID": "0", "SLURM_STEP_NUM_TASKS": "1"},
            {"SLURM_PROCID": "0", "SLURM_STEP_NUM_TASKS": "4", "SLURM_PTY_PORT": "1"},
        ]
        for variables in alone:
            with self.subTest(variables):
                self.assertIn("valid", self.quaysim("check example.json", env=os.environ | variables).stdout)
                self.assertIn("180 s", self.quaysim("run example.json", env=os.environ | variables).stdout)

    def test_tasks_without_mpi_are_refused_unless_they_are_to_work_apart(self):
        for task in "01":
            env = os.environ | {"SLURM_PROCID": task, "SLURM_STEP_NUM_TASKS": "2"}
            self.quaysim("check example.json", env=env)
            self.assertIn("--no-mpi", self.quaysim(f"run example.json --out {task}", status=2, env=env).stderr)
            self.assertFalse((self.home / task).exists())
            self.assertIn("180 s", self.quaysim(f"run example.json --out {task} --no-mpi", env=env).stdout)


@unittest.skipUnless(MPIRUN, "built without MPI")
class Ranks(CommandTest):
    def script(self, text, status=0):
        """Runs a shell script on each rank, with $q for the program and $r for the rank."""
        done = subprocess.run([*LAUNCHER, "sh", "-c", f"q=$0 r=$OMPI_COMM_WORLD_RANK; {text}", QUAYSIM], cwd=self.home,
                              capture_output=True, text=True, timeout=300, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_the_same_bytes(self):
        for name in ["compare", "attribute"]:
            with self.subTest(name):
                alone = self.quaysim(f"{STUDIES[name]} --out {name}")
                shared = self.quaysim(f"{STUDIES[name]} --out {name}2", launcher=LAUNCHER)
                self.assert_same_results(name, name + "2")
                self.assertEqual(shared.stdout.replace(name + "2", name), alone.stdout)

    def test_a_mistake_is_told_once_and_stops_every_rank(self):
        done = self.script('$q run missing.json; echo "status $?"')
        self.assertEqual(done.stderr.count("missing.json"), 1)
        self.assertEqual(done.stdout, "status 2\n" * 2)

    def test_a_script_of_several_commands(self):
        done = self.script("$q check example.json && $q run example.json --out one && $q rerun one --out two")
        self.assertEqual((done.stdout.count("valid scenario"), done.stdout.count("Results are in")), (2, 2))
        self.assert_same_results("one", "two")

    def test_ranks_that_disagree(self):
        own_seed = "$q run example.json --seed 1$r --out out$r"
        self.assertIn("--seed 11", self.script(own_seed, status=2).stderr)
        self.assertEqual(list(self.home.glob("out*")), [])
        self.assertIn("in1", self.script("mkdir in$r; cd in$r; $q run ../example.json", status=2).stderr)
        self.script(own_seed + " --no-mpi")
        self.assertEqual([self.summary(f"out{rank}")["seed"] for rank in "01"], [10, 11])

    def test_the_variables_of_a_launcher_that_has_ended(self):
        self.script("env -0 >env$r")
        for rank in "01":
            left = dict(item.split("=", 1) for item in (self.home / f"env{rank}").read_text().split("\0") if item)
            done = self.quaysim("run example.json", env=left)
            self.assertIn("180 s", done.stdout)
            self.assertIn("works alone", done.stderr)
