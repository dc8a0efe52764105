"""quaysim layout draw."""

import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import QUAYSIM

RING = """nodes:
  - {id: a, x: 0, y: 0, capacity: 2}
  - {id: b, x: 100, y: 0}
  - {id: c, x: 100, y: 50}
  - {id: d, x: 0, y: 50}
edges:
  - {from: a, to: b}
  - {from: b, to: c}
  - {from: c, to: d}
  - {from: d, to: a}
quay_cranes: [{id: QC1, nodes: [b]}]
yard_blocks: [{id: B1, nodes: [d]}]
parking: [a]
"""


def styled(drawing, style):
    return [element for element in drawing if element.get("class") == style]


def tip(element):
    return "".join(element.itertext())


def centre(dot):
    return float(dot.get("cx")), float(dot.get("cy"))


def node(drawing, name):
    return centre(next(dot for dot in drawing if dot.get("cx") and tip(dot).startswith(name + ":")))


def points(line):
    return [tuple(map(float, pair.split(","))) for pair in line.get("points").split()]


class DrawTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def attempt(self, text, *options):
        (self.folder / "in.yaml").write_text(text, encoding="utf-8")
        words = [QUAYSIM, "layout", "draw", "in.yaml", *options]
        return subprocess.run(words, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)

    def draw(self, text, *options):
        done = self.attempt(text, *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotRegex(done.stdout, r'[",\s-](nan|inf)\b')
        return ElementTree.fromstring(done.stdout)

    def test_it_is_to_scale_with_y_upwards_and_named(self):
        drawing = self.draw(RING)
        a, b, c = (node(drawing, name) for name in "abc")
        self.assertAlmostEqual((b[0] - a[0]) / (b[1] - c[1]), 100 / 50, places=2)
        self.assertEqual([tip(name) for name in styled(drawing, "name")], ["a (2)", "b", "c", "d"])
        self.assertEqual([tip(name) for name in styled(drawing, "station")], ["QC1", "B1"])
        self.assertEqual(styled(drawing, "error"), [])

    def test_arrows_point_the_way_of_their_edges(self):
        directions = []
        for arrow in styled(self.draw(RING), "arrow"):
            point, left, right = points(arrow)
            directions.append(tuple(round((point[i] - (left[i] + right[i]) / 2) / 9) for i in (0, 1)))
        self.assertEqual(directions, [(1, 0), (0, -1), (-1, 0), (0, 1)])

    def test_a_station_that_cannot_be_reached_is_marked(self):
        drawing = self.draw(RING.replace("{from: c, to: d}", "{from: c, to: a}"))
        (mark,) = styled(drawing, "error-mark")
        self.assertEqual(centre(mark), node(drawing, "d"))
        self.assertIn("B1 cannot be reached", tip(mark))

    def test_lanes_that_cross_are_marked(self):
        drawing = self.draw(RING.replace("edges:\n", "edges:\n  - {from: a, to: c}\n  - {from: b, to: d}\n"))
        marked = sorted(points(mark) for mark in styled(drawing, "warning-mark"))
        self.assertEqual(marked, [[node(drawing, end) for end in ends] for ends in ("ac", "bd")])

    def test_mistakes_in_reading_are_listed_and_the_rest_is_drawn(self):
        text = RING.replace("to: a}", "to: aa}").replace("y: 50}", "y: 50, capacity: 0}", 1).replace("[b]", "[z]")
        drawing = self.draw(text)
        self.assertEqual(len(styled(drawing, "lane")), 3)
        self.assertIn("in.yaml:10: edges.3.to: unknown node 'aa'", " ".join(map(tip, styled(drawing, "words"))))
        ring, frame = styled(drawing, "error-mark")
        self.assertEqual(centre(ring), node(drawing, "c"))
        self.assertEqual(frame.get("x"), styled(drawing, "crane")[0].get("x"))

    def test_a_scenario_adds_what_its_fleet_shows_up(self):
        (self.folder / "ring.yaml").write_text(RING, encoding="utf-8")
        scenario = "layout: ring.yaml\nfleet: {size: 2}\njobs: {generate: {count: 2}}\n"
        scenario += "quay_cranes: {handover: 30}\nyard_cranes: {handover: 20}\n"
        self.assertEqual(styled(self.draw(scenario), "error"), [])
        crowded = self.draw(scenario, "--set", "fleet.size=3")
        self.assertIn("parking", " ".join(map(tip, styled(crowded, "words"))))
        self.assertNotEqual(styled(crowded, "error"), [])

    def test_layouts_without_extent_are_drawn(self):
        self.draw("nodes: [{id: a, x: 5, y: 5}]\nedges: []\n")
        self.draw("nodes: [{id: a, x: 0, y: 0}, {id: b, x: 0, y: 0}]\nedges: [{from: a, to: b, length: 9}]\n")

    def test_nothing_to_draw_is_an_error(self):
        for text in ("nodes: [", "nodes: []\nedges: []\n"):
            done = self.attempt(text, "--out", "out.svg")
            self.assertEqual(done.returncode, 2)
            self.assertIn("in.yaml", done.stderr)
            self.assertFalse((self.folder / "out.svg").exists())

    def test_no_file_is_lost(self):
        self.assertEqual(self.attempt(RING, "--out", "out.svg").returncode, 0)
        self.assertEqual(self.attempt(RING, "--out", "out.svg").returncode, 2)
        self.assertEqual(self.attempt(RING, "--out", "out.svg", "--overwrite").returncode, 0)
        self.assertEqual(self.attempt(RING, "--out", "./in.yaml", "--overwrite").returncode, 2)
        self.assertEqual((self.folder / "in.yaml").read_text(encoding="utf-8"), RING)
