// Vessels, berths and the yard, and studies about other measures than the makespan.

import assert from "node:assert/strict";
import * as harness from "./harness.mjs";

const {
  assertFitsPhone,
  assertLegible,
  assertShows,
  axisReader,
  busy,
  centres,
  corners,
  ends,
  study,
  tableRows,
} = harness;

const port = {
  layout: { generate: { quay_cranes: 4, yard_blocks: 4, berths: 2, block: { stock: 10, capacity: 100 } } },
  fleet: { size: 8 },
  vessels: [
    { id: "Auk", arrival: 0, discharges: 30, loads: 0, hatches: 4 },
    { id: "Brant", arrival: "10 min", discharges: 40, loads: 0, deadline: "10 min" },
    { id: "Crake", arrival: "20 min", discharges: 20, loads: 0, deadline: "9 h" },
  ],
  berthing: { before: "30 min", after: "20 min" },
  warm_up: "5 min",
  quay_cranes: { ...busy.quay_cranes, hatch_cover: 60 },
  yard_cranes: busy.yard_cranes,
  dispatch: { policy: "fifo" },
  runs: 12,
};
const times = (call, ...names) => names.map((name) => Number(call[`${name}_s`]));

export const tests = {
  async "the berth plan, the stock and the ships on the map follow the trace"(visit) {
    const { report, rows, summary } = study("replay", port, "--run", "1");
    const calls = rows("vessels.csv");
    await visit(report, async (page) => {
      const onPlan = await axisReader(page, "berth-plan", "x");
      const bars = await ends(page, "#berth-plan .berthed rect");
      const heights = await centres(page, "#berth-plan .berthed rect");
      const berths = await centres(page, '#berth-plan [aria-label="y-axis tick label"] text');
      calls.forEach((call, vessel) => {
        times(call, "berthed", "departed").forEach((time, end) =>
          onPlan(bars[vessel][end], time, call.vessel),
        );
        harness.assertNear(heights[vessel][1], berths[Number(call.berth.at(-1)) - 1][1], 2, call.berth);
      });
      // Two berths serve three vessels, so only the last waits.
      const waits = await ends(page, "#berth-plan .waiting rect");
      assert.equal(waits.length, 1);
      [1200, ...times(calls[2], "berthed")].forEach((time, end) => onPlan(waits[0][end], time, "wait"));
      onPlan((await ends(page, '#berth-plan [aria-label="warm-up"]'))[0][1], 300, "warm-up");
      const fills = await page.$$eval("#berth-plan .berthed rect", (all) =>
        all.map((bar) => bar.getAttribute("fill")),
      );
      assert.equal(new Set(fills).size, 3, "one in the warm-up, one overdue and one on time");

      const onStock = await axisReader(page, "yard-stock", "y");
      const stock = await corners(page, '#yard-stock [aria-label="line"] path');
      onStock(stock[0][1], 4 * 10, "first stock");
      onStock(stock.at(-1)[1], 4 * 10 + 90, "last stock");
      const inUse = await corners(page, '#berths-in-use [aria-label="line"] path');
      (await axisReader(page, "berths-in-use", "y"))(Math.min(...inUse.map(([, y]) => y)), 2, "peak");

      (await tableRows(page, "calls-table")).forEach(([id, moves, ...cells], vessel) => {
        assert.deepEqual([id, moves], [calls[vessel].vessel, calls[vessel].moves]);
        assertShows(
          cells.slice(0, 4).join("; "),
          times(calls[vessel], "arrival", "wait", "berth_time", "turnaround"),
        );
      });
      (await tableRows(page, "berths-table")).forEach(([, ...cells], berth) => {
        const { calls: count, occupancy_pct } = summary.berths.each[berth];
        assertShows(cells.slice(0, 2).join("; "), [count, occupancy_pct]);
      });
      const shares = harness.numbersIn(await page.innerText("#quay-crane-time .legend"));
      harness.assertNear(
        shares.reduce((sum, share) => sum + share),
        100,
        0.4,
        "a crane's time",
      );
      assert.match(await page.innerText("#quay-crane-time .legend"), /Hatch covers[^]*No vessel/);

      const shipsAt = async (time) => {
        await page.locator("#scrubber").fill(String(time));
        return page.$$eval("[data-vessel], #anchorage", (all) =>
          all.map((one) => one.dataset.vessel ?? one.textContent),
        );
      };
      assert.deepEqual(await shipsAt(599), ["Auk"]);
      assert.deepEqual(await shipsAt(1200), ["Auk", "Brant", "1 vessel waiting"]);
      const [west, east] = (await ends(page, "[data-vessel]")).sort(([a], [b]) => a - b);
      assert.ok(west[1] < east[0]);
      assert.ok((await shipsAt(Math.ceil(times(calls[2], "berthed")[0]))).includes("Crake"));
      await assertLegible(page);
      await assertFitsPhone(page);
    });
  },

  async "a job list with vessels has calls, but no berths or stock"(visit) {
    const jobs = ["Auk", "Auk", "Brant"].map((vessel, job) => ({
      id: `J${job}`,
      kind: "discharge",
      quay_crane: "QC1",
      yard_block: "B1",
      vessel,
      release: job < 2 ? 0 : "700 h",
    }));
    const { report, summary } = study("run", { ...busy, jobs, runs: 12 });
    await visit(report, async (page) => {
      assert.equal(await page.locator("#berth-plan .berthed rect").count(), 2);
      assert.equal(await page.locator("#yard-stock, #berths-table").count(), 0);
      assert.equal(await page.textContent("#distribution h2"), "Vessel turnaround");
      assertShows(await page.locator(".headlines dt + dd").first().textContent(), [
        summary.vessel_turnaround_s.mean,
      ]);
      await assertFitsPhone(page);
    });
  },

  async "a study about productivity is labelled so, and the highest is the best"(visit) {
    const column = "vessel_berth_moves_per_h";
    const { report, summary } = study("compare", port, "--measure", column, "--vary", "fleet.size=1,2,8");
    await visit(report, async (page) => {
      assert.equal(await page.textContent("#cases-table .marked th"), "8 AGVs");
      const onY = await axisReader(page, "trend-1", "y");
      const means = await centres(page, '#trend-1 [aria-label="dot"] circle');
      summary.cases.forEach((one, point) => onY(means[point][1], one[column].mean, "mean"));
      const dots = await centres(page, '#normal-probability-plot [aria-label="dot"] circle');
      (await axisReader(page, "normal-probability-plot", "x"))(dots[0][0], summary[column].min, "lowest run");
      assert.match(await page.innerText("#trend-1"), /Vessel berth productivity \(moves an hour\)/);
      assert.doesNotMatch(await page.innerText("main"), /makespan|fastest/i);
      await assertFitsPhone(page);
    });
  },

  async "sizing for calls on time shows the share that is wanted"(visit) {
    const { report, summary } = study("size", port, "--on-time", "0.4", "--fleet", "1..3");
    await visit(report, async (page) => {
      // Of the two calls after the warm-up, one cannot keep its deadline and the other cannot miss it.
      assert.match(await page.innerText(".headlines"), /Calls on time\s+50.0%/);
      assert.match(await page.innerText("#on-time .legend"), /Wanted, 40.0%/);
      assert.equal(await page.textContent("#cases-table .marked th"), "1 AGV");
      assert.equal(summary.sizing.goal, "on_time");
      const onTime = (await tableRows(page, "calls-table")).map((cells) => cells.at(-1));
      assert.deepEqual(onTime.map(harness.numbersIn), [[], [0], [100]]);
      await assertFitsPhone(page);
    });
  },
};
