"""Runs the commands in the README and docs/, and follows their links.

A page's `sh` blocks run in order in a folder of their own. Each `>` quotation in the tutorial and the worked studies must be in the output
of the block before it. The other pages' studies are cut to a few runs.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import QUAYSIM

ROOT = Path(__file__).resolve().parents[3]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
STUDY = re.compile(r"quaysim (run|compare|size|attribute) ")


def blocks(page):
    """Each block's commands, and the quotations that follow it."""
    for part in page.read_text().split("```sh\n")[1:]:
        code, prose = part.split("```", 1)
        lines = [re.sub(r"\s+# .*", "", line) for line in code.replace("\\\n", " ").splitlines()]
        yield lines, re.findall(r"^> (.*)", prose, re.MULTILINE)


class Docs(unittest.TestCase):
    def run_page(self, page, folder):
        ran = 0
        for lines, quotations in blocks(page):
            output = ""
            for line in lines:
                command = line.replace("tools/run ", "quaysim ", 1)
                if command.startswith("cd "):
                    folder = folder / command[3:]
                elif command.startswith("quaysim "):
                    if STUDY.match(command) and page.name not in ("tutorial.md", "worked-studies.md"):
                        command += " --runs 2 --engine calendar"
                    script = f'quaysim() {{ "$QUAYSIM" "$@"; }}; {command}'
                    done = subprocess.run(["bash", "-c", script], cwd=folder, capture_output=True, text=True,
                                          env={**os.environ, "QUAYSIM": QUAYSIM}, check=False)
                    self.assertEqual(done.returncode, 0, f"{command}\n{done.stderr}")
                    output += done.stdout
                    ran += 1
                elif command.startswith("tools/"):
                    self.assertTrue(os.access(ROOT / command.split()[0], os.X_OK), command)
            for quotation in quotations:
                self.assertIn(quotation, output)
        return ran

    def test_commands(self):
        ran = 0
        for page in PAGES:
            with self.subTest(page.name), tempfile.TemporaryDirectory() as name:
                for shipped in ("layouts", "scenarios"):
                    (Path(name) / shipped).symlink_to(ROOT / shipped)
                ran += self.run_page(page, Path(name))
        self.assertGreater(ran, 20)

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{target}#{anchor}"):
                    linked = page.parent / target if target else page
                    self.assertTrue(linked.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
                        self.assertIn(anchor, [re.sub(r"[^\w\- ]", "", h).lower().replace(" ", "-") for h in headings])
