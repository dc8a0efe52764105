"""The shipped examples, and the code in the docs."""

import contextlib
import io
import re
import runpy

from package_harness import ROOT, PackageTest


def means_of(example):
    result = runpy.run_path(str(ROOT / "tools/python/examples" / example))["study"]()
    return result, result.cases.set_index("dispatch.policy")


class Examples(PackageTest):
    def test_own_rule(self):
        _, cases = means_of("own_rule.py")
        self.assertEqual(cases["runs"].to_dict(), dict.fromkeys(["lookahead", "fifo", "hungriest_crane"], 100))

    def test_learned_policy_beats_fifo_on_other_calls(self):
        result, cases = means_of("learned_policy.py")
        # The interval of its difference from fifo, which is the first case.
        self.assertLess(cases["diff_high_s"]["learned"], 0)
        self.assertIn("the lower bound is", result.answer)

    def test_the_docs(self):
        (self.home / "scenarios").symlink_to(ROOT / "scenarios")
        for page in ("README.md", "docs/python.md"):
            blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
            with self.subTest(page), contextlib.redirect_stdout(io.StringIO()) as printed:
                exec("\n".join(blocks), {})  # noqa: S102 - it is the project's own page.
                self.assertIn("makespan", printed.getvalue())
