// Names from users' files, in the page and in drawings.

import assert from "node:assert/strict";
import { assertFitsPhone, busy, quaysim, ring, saved, study, svgTexts, write } from "./harness.mjs";

const title = "洋山 </title></script><script>alert(1)</script> {name}";
const [crane, block] = ["岸桥<i>&", '<!--"/2'];
const node = "<img src=x onerror=alert(1)>";
const rename = (id) => (id === "a" ? node : id);
const layout = {
  name: title,
  nodes: ring.nodes.map((one) => ({ ...one, id: rename(one.id) })),
  edges: ring.edges.map(({ from, to }) => ({ from: rename(from), to: rename(to) })),
  quay_cranes: [{ id: crane, nodes: ["b"] }],
  yard_blocks: [{ id: block, nodes: ["d"] }],
  parking: [node],
};

export const tests = {
  async "names stay text in the page and in what it saves"(visit) {
    const jobs = ["__proto__", "<b>箱</b>", "c", "d"].map((id) => ({
      id,
      kind: "discharge",
      quay_crane: crane,
      yard_block: block,
    }));
    const { report, summary } = study("run", { ...busy, name: title, layout, jobs });
    await visit(report, async (page) => {
      assert.equal(await page.textContent("h1"), title);
      assert.ok((await page.title()).startsWith(title));
      assert.equal(await page.locator("script").count(), 2);
      assert.equal(await page.locator("img, i, b").count(), 0);
      assert.ok((await page.textContent("#blocking-table")).includes(node));
      await page.selectOption("#vehicle select", "AGV2");
      await page.locator("#scrubber").fill("15");
      assert.ok(
        (await page.textContent("#vehicle")).includes(`<b>箱</b>: discharge from ${crane} to ${block}`),
      );
      for (const id of ["quay-crane-time", "heat-map", "replay-map", "gantt-chart"]) {
        const file = await saved(page, page.locator(`#${id} button`, { hasText: "Save SVG" }));
        assert.ok((await svgTexts(page, file)).includes(crane), id);
      }

      const inputs = write("saved.yaml", await saved(page, page.locator("#inputs button")));
      assert.deepEqual(study("run", inputs).summary.replays, summary.replays);

      const drawn = await svgTexts(page, quaysim("layout", "draw", write("names.json", layout)).stdout);
      for (const name of [title, crane, block, `${node} (6)`]) assert.ok(drawn.includes(name), name);
      await assertFitsPhone(page);
    });
  },
};
