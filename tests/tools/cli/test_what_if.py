"""Layouts that are changed by id, and that build on others."""

import re

from harness import RING, CommandTest

# From b straight to d, in place of 150 m by way of c.
SHORT_CUT = "{from: b, to: d, length: 50}"


class WhatIf(CommandTest):
    def makespans(self, *cases, scenario="example.json"):
        options = [word for number, case in enumerate(cases) for word in ("--case", f"{number}: {case}")]
        self.quaysim(f"compare {scenario} --runs 2 --out out --overwrite --engine calendar --workers 1", *options)
        return self.column("out/cases.csv", "mean_s")

    def resolved(self, *settings, scenario="busy.json"):
        """The layout as the record has it, with every part written out."""
        options = [word for setting in settings for word in ("--set", setting)]
        self.quaysim(f"run {scenario} --runs 1 --out out --overwrite --engine calendar", *options)
        text = (self.home / "out/quaysim-record/scenario.yaml").read_text()
        return text[text.index("\nlayout:") : text.index("\njobs:")]

    def test_lanes_are_added_removed_reversed_and_changed(self):
        # As it is, the AGV drives a-b, b-c-d and d-a-b at 5 m/s, and hands over for 100 s.
        found = self.makespans(
            "",
            f"layout.add.edges=[{SHORT_CUT}]",
            "layout.add.edges=[{from: b, to: d, length: 400}], layout.remove.edges=[c->d]",
            "layout.add.edges=[{from: b, to: d, length: 400}], layout.remove.nodes=c",
            "layout.reverse=['*'], jobs.J2.release=200",
            "layout.change.edges.*->d.speed_limit=1",
            "layout.remove=[], layout.reverse=[], layout.add=[], layout.change=[]",
        )
        # The other way round, the load starts at its release: 20 s at the block, 30 s to b and 30 s there.
        self.assertEqual(found, [180, 160, 230, 230, 280, 260, 180])

    def test_a_layout_builds_on_another_which_may_build_on_a_third(self):
        (self.home / "plans").mkdir()
        (self.home / "plans/cut.yaml").write_text(f"base: ../ring.json\nadd: {{edges: [{SHORT_CUT}]}}\n")
        (self.home / "plans/slow.yaml").write_text("base: cut.yaml\nchange: {edges: {b->d: {speed_limit: 2}}}\n")
        cases = ["layout=plans/cut.yaml", "layout=plans/slow.yaml", "layout=plans/slow.yaml, layout.remove.edges=b->d"]
        self.assertEqual(self.makespans(*cases), [160, 175, 180])
        for name in ["ring.json", "plans/cut.yaml", "plans/slow.yaml"]:
            (self.home / name).unlink()
        self.quaysim("rerun out --out again --engine calendar")
        self.assert_same_results("out", "again")

    def test_a_generated_layout_is_changed_by_id(self):
        every = self.resolved("layout.yard_blocks.*.gantry_cranes=3")
        self.assertEqual(every, self.resolved("layout.generate.block.gantry_cranes=3"))
        one = self.resolved("layout.change.yard_blocks.B2.gantry_cranes=3")
        self.assertEqual(re.findall(r"id: (\w+).*gantry_cranes: 3", one), ["B2"])
        whole = self.resolved()
        self.assertIn("{from: h2_2, to: h2_1", whole)
        self.assertNotRegex(self.resolved("layout.remove.edges=h2_*->h2_*"), "from: h2_.*to: h2_")
        self.assertIn("{from: h2_1, to: h2_2", self.resolved("layout.reverse=[h2_*->h2_*, h3_*->h3_*]"))
        self.assertIn("{id: QC1, nodes: [QC1_2]}", self.resolved("layout.remove.nodes=QC1_1"))

    def test_the_numbers_of_a_generated_base_can_be_set(self):
        closed = {"remove": {"edges": ["h2_2->h2_1"]}}
        self.write("today.json", {"generate": {"quay_cranes": 2, "yard_blocks": 3}})
        self.write("works.json", closed, base="today.json")
        self.write("later.json", {"base": "works.json"})
        changes = ["layout.generate.yard_blocks=4", "layout.generate.block.gantry_cranes=3"]
        built_on = self.resolved("layout=later.json", "layout.name=n", *changes)
        self.assertEqual(built_on, self.resolved("layout.remove.edges=h2_2->h2_1", "layout.name=n", *changes))
        self.assertEqual(built_on.count("gantry_cranes: 3"), 4)
        self.write("listed.json", {"base": "ring.json"})
        self.assertIn("cannot list its own parts", self.refused("check listed.json --set generate.lanes=4"))

    def test_what_refers_to_a_part_follows_it(self):
        berths = [{"id": "West", "quay_cranes": ["QC1", "QC2"]}, {"id": "East", "quay_cranes": ["QC2", "QC3"]}]
        self.write("fewer.json", {"base": "port_layout.json", "remove": {"quay_cranes": ["QC1"]}})
        self.write("port_layout.json", {"generate": {"quay_cranes": 3, "yard_blocks": 3}, "berths": berths})
        fewer = self.resolved("layout=fewer.json")
        self.assertIn("{id: West, quay_cranes: [QC2]}", fewer)
        self.assertIn("{id: East, quay_cranes: [QC2, QC3]}", fewer)

        spur = {"id": "spur", "from": "b", "to": "d", "two_way": True}
        self.write("spur.json", RING, edges=[spur, *RING["edges"]], conflicts=[["spur", "c->d"]])
        one_way = self.resolved("layout=spur.json", "layout.remove.edges=spur", scenario="example.json")
        self.assertRegex(one_way, r"conflicts:\s+- \[.?spur:back.?, .?c->d.?\]")
        self.assertNotIn("two_way", one_way)

    def test_mistakes_name_their_place(self):
        self.write("spur.json", RING, edges=[*RING["edges"], {"from": "b", "to": "d", "two_way": True}])
        (self.home / "bad.yaml").write_text("nodes:\n  - {id: a, x: 0}\n")
        for text, words in [
            ("base: ring.json\nremove: {edges: [a->c]}", "edit.yaml:2.*a->c"),
            ("base: ring.json\nremove: {edges: ['x*']}", "no edge has an id that fits"),
            ("base: ring.json\nremove: {nodes: [b]}", "leaves quay crane QC1 without a transfer point"),
            ("base: ring.json\nremove: {edges: [c->d]}", "edit.yaml:1.*cannot be"),
            ("base: spur.json\nreverse: b->d", "two-way"),
            ("base: ring.json\nadd: {nodes: [{id: a, x: 1, y: 1}]}", "duplicate"),
            ("base: ring.json\nchange: {edges: {a->b: {to: c}}}", "unknown key 'to'"),
            ("base: ring.json\nchange: {yard_blocks: {B1: {capacity: null}}}", "cannot take a value away"),
            ("base: ring.json\nedges: [{from: b, to: d}]", "under 'add'"),
            ("base: ring.json\ngenerate: {}", "cannot be generated too"),
            ("base: edit.yaml", "in a circle"),
            ("base: bad.yaml", "bad.yaml:2"),
            ("base: gone.yaml", "edit.yaml:1.*gone.yaml"),
        ]:
            with self.subTest(text):
                (self.home / "edit.yaml").write_text(text)
                self.assertRegex(self.refused("run example.json --set layout=edit.yaml"), words)
