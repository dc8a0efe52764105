"""The lint's check of layers finds each kind of fault."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECK = Path(__file__).parents[2] / "tools" / "layers.py"


def check(includes):
    with tempfile.TemporaryDirectory() as root:
        for name, header in includes.items():
            file = Path(root, name)
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(f"#include {header}\n")
        done = subprocess.run([sys.executable, CHECK, root], capture_output=True, text=True, check=False)
    return done.returncode, done.stderr


class Layers(unittest.TestCase):
    def test_includes_from_below_pass(self):
        tree = {"sim/a/a.cpp": '"model/b/b.hpp"', "model/b/b.hpp": '"model/c/c.hpp"', "sim/engine/e.cpp": "<simgrid/s4u.hpp>"}
        self.assertEqual(check(tree), (0, ""))

    def test_a_cycle_through_three_folders_is_named(self):
        tree = {"sim/a/a.cpp": '"sim/b/b.hpp"', "sim/b/b.cpp": '"sim/c/c.hpp"', "sim/c/c.cpp": '"sim/a/a.hpp"'}
        status, message = check(tree)
        self.assertEqual(status, 1)
        self.assertIn("sim/c/c.cpp includes sim/a", message)

    def test_the_model_must_not_know_the_simulator(self):
        self.assertIn("model/ must not know sim/", check({"model/a/a.hpp": '"sim/b/b.hpp"'})[1])

    def test_simgrid_stays_in_the_engine(self):
        self.assertIn("SimGrid stays", check({"sim/actors/a.cpp": "<simgrid/s4u.hpp>"})[1])

    def test_linux_stays_in_one_file(self):
        self.assertIn("only Linux", check({"sim/a/a.cpp": "<sys/prctl.h>"})[1])
        self.assertEqual(check({"model/base/platform.cpp": "<sys/prctl.h>"}), (0, ""))


if __name__ == "__main__":
    unittest.main()
