// What a client reads: named cases, the heat map, the frontier, long times and large sums.

import assert from "node:assert/strict";
import * as harness from "./harness.mjs";

const { assertFitsPhone, assertLegible, assertShows, axisReader, busy, centres, corners, study, tableRows } =
  harness;

export const tests = {
  async "two keys give a heat map, and cases have readable names"(visit) {
    const closure = "[{edges: [c->d], start: 0, duration: 10 min}]";
    const varied = ["--vary", `congestion.incidents=[],${closure}`, "--vary", "fleet.size=1,2,4"];
    const { report, summary } = study("compare", busy, ...varied, "--deadline", "30min");
    await visit(report, async (page) => {
      const names = (await tableRows(page, "cases-table")).map(([name]) => name);
      assert.deepEqual(names.slice(0, 2), [
        "congestion incidents none, 1 AGV",
        "congestion incidents none, 2 AGVs",
      ]);
      assert.doesNotMatch(await page.innerText("#cases"), /[[\]{}=]/);
      const cells = await page.locator('#case-grid [aria-label="text"] text').allTextContents();
      assertShows(
        cells.join("; "),
        summary.cases.map(({ makespan_s }) => makespan_s.mean),
      );
      const places = await centres(page, '#case-grid [aria-label="text"] text');
      assert.deepEqual(
        [0, 1].map((axis) => new Set(places.map((place) => Math.round(place[axis]))).size),
        [2, 3],
      );
      const [best] = await centres(page, "#case-grid .best rect");
      harness.assertNear(
        Math.hypot(...best.map((pixel, axis) => pixel - places[summary.best_case][axis])),
        0,
        2,
      );
      await assertFitsPhone(page);
    });
  },

  async "costs give the frontier, one bound for the chance, and room for millions"(visit) {
    const goal = ["--deadline", "1500", "--agv-cost", "4e6", "--vessel-cost", "3e7", "--fleet", "1..5"];
    const designs = ["--case", "As it is", "--case", "Quick: fleet.speed=8", "--cost", "case=0,2e6"];
    const { report, summary } = study("size", busy, ...goal, ...designs);
    const chosen = summary.cases[summary.featured_case];
    await visit(report, async (page) => {
      const [onX, onY] = [await axisReader(page, "frontier", "x"), await axisReader(page, "frontier", "y")];
      const [[x, y]] = await centres(page, "#frontier .chosen circle");
      onX(x, chosen.makespan_s.mean, "time");
      onY(y, chosen.cost, "cost");
      const beats = (a, b) => a.cost < b.cost && a.makespan_s.mean <= b.makespan_s.mean;
      const frontier = summary.cases
        .filter((one) => !summary.cases.some((other) => beats(other, one)))
        .sort((a, b) => a.cost - b.cost);
      const line = await corners(page, "#frontier .frontier path");
      assert.equal(line.length, frontier.length);
      frontier.forEach(({ cost }, point) => onY(line[point][1], cost, "frontier"));

      const header = await page.innerText("header");
      const bounds = [...header.matchAll(/95% sure: ([\d.]+)%/g)].map(([, bound]) => Number(bound));
      assert.equal(bounds.length, 2);
      for (const bound of bounds) harness.assertNear(bound, 100 * chosen.on_time_low, 0.05);
      assert.doesNotMatch(header, /missing/);
      await assertLegible(page);
      await assertFitsPhone(page);
    });
  },

  async "a time of weeks is in hours and minutes, and a close fit is shown"(visit) {
    const slow = { ...busy, fleet: { size: 1, speed: 5 }, runs: 12 };
    const { report, summary } = study(
      "compare",
      slow,
      "--vary",
      "quay_cranes.handover=100000..500000:100000",
    );
    await visit(report, async (page) => {
      assert.match(await page.innerText(".headlines"), /Mean makespan\s+333 h \d+ min/);
      assertShows(await page.locator(".headlines dt + dd").first().textContent(), [summary.makespan_s.mean]);
      // Each second more of a handover adds one for each of the 12 jobs.
      assert.match(await page.innerText("#trend-1 .legend"), /Mean ≈ .* \+ 12 x/);
      await assertLegible(page);
      await assertFitsPhone(page);
    });
  },

  async "a pooled comparison says which member its details are of"(visit) {
    const { report, summary } = study(
      "compare",
      busy,
      "--vary",
      "fleet.size=1,3",
      "--over",
      "jobs.generate.count=4,8,24",
      "--runs",
      "10",
    );
    await visit(report, async (page) => {
      assert.match(await page.innerText("#time"), /the middle one: jobs count 8/);
      const shares = harness.numbersIn(await page.innerText("#agv-time .legend"));
      harness.assertNear(
        shares.reduce((sum, share) => sum + share),
        100,
        0.4,
        "an AGV's time",
      );
      assert.equal(
        await page.locator('#normal-probability-plot [aria-label="dot"] circle').count(),
        summary.runs,
      );
      await assertFitsPhone(page);
    });
  },
};
