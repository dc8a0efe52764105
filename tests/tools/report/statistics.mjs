// The page's numbers and charts against summary.json.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import * as harness from "./harness.mjs";

const { assertFitsPhone, assertShows, axisReader, busy, centres, root, saved, study, svgTexts, tableRows } =
  harness;
const percentiles = ["p5", "p25", "p50", "p75", "p90", "p95", "p99"];
const known = (values) => values.filter((value) => value !== null);

async function assertLeadsWithAnswer(page, summary) {
  assert.equal(await page.textContent(".answer"), summary.answer);
  assert.equal(await page.textContent("#command"), summary.command);
}

async function assertMakespan(page, { makespan_s: makespan, histogram, deadline }) {
  const expected = [
    [makespan.mean, ...makespan.ci95],
    [makespan.sd],
    [makespan.min],
    ...percentiles.map((name) => known([makespan[name], ...makespan.percentile_ci95[name]])),
    [makespan.max],
  ];
  const rows = await tableRows(page, "statistics-table");
  expected.forEach((numbers, row) => assertShows(rows[row].slice(1).join("; "), numbers));

  const bars = await page.locator("#histogram rect title").allTextContents();
  assert.equal(bars.length, histogram.counts.length);
  histogram.counts.forEach((runs, bin) => {
    const from = histogram.start_s + bin * histogram.width_s;
    assertShows(bars[bin], [runs, from, from + histogram.width_s]);
  });
  const onHistogram = await axisReader(page, "histogram", "x");
  const rules = (await centres(page, '#histogram [aria-label="rule"] line')).slice(1);
  [makespan.p50, makespan.p95, deadline.deadline_s].forEach((time, rule) =>
    onHistogram(rules[rule][0], time, "rule"),
  );

  const onPaper = await axisReader(page, "normal-probability-plot", "x");
  const dots = await centres(page, '#normal-probability-plot [aria-label="dot"] circle');
  onPaper(dots[0][0], makespan.min, "best run");
  onPaper(dots.at(-1)[0], makespan.max, "worst run");
}

export const tests = {
  async "a run shows the summary's numbers"(visit) {
    const scenario = join(root, "scenarios/default.yaml");
    const { report, summary } = study("run", scenario, "--runs", "1500", "--deadline", "900");
    assert.ok(statSync(report).size < 5e6);
    await visit(report, async (page) => {
      await assertLeadsWithAnswer(page, summary);
      await assertMakespan(page, summary);
      const headlines = await page.locator(".headlines dt + dd").allTextContents();
      const { makespan_s: makespan, deadline, quay_cranes, vehicles, blocking } = summary;
      assertShows(headlines.join("; "), [
        makespan.mean,
        100 * deadline.miss_chance,
        makespan.p95,
        quay_cranes.overall.moves_per_h,
      ]);

      const times = ["loaded_s", "empty_s", "handling_s", "waiting_s", "blocked_s", "idle_s"];
      assertShows(
        await page.innerText("#agv-time .legend"),
        times.map((name) => (100 * vehicles.overall[name]) / makespan.mean),
      );
      const each = await tableRows(page, "agv-time-table");
      vehicles.each.forEach((one, row) =>
        assertShows(
          each[row].slice(1, 7).join("; "),
          times.map((name) => one[name]),
        ),
      );

      const places = await tableRows(page, "blocking-table");
      assert.deepEqual(
        places.map(([name]) => name),
        blocking.slice(0, 8).map(({ place }, rank) => `${rank + 1}. ${place}`),
      );
      places.forEach(([, time], row) => assertShows(time, [blocking[row].blocked_s]));
      const hottest = await page.locator("#heat-map .overlay path title").last().textContent();
      assert.ok(hottest.startsWith(`${blocking[0].place}: `));

      assert.match(await page.textContent("footer"), /@observablehq\/plot\s+Copyright .* Observable/);
      await assertFitsPhone(page);
    });
  },

  async "a comparison shows its cases, trends and differences"(visit) {
    const { report, summary } = study(
      "compare",
      busy,
      "--vary",
      "dispatch.policy=fifo,nearest",
      "--vary",
      "fleet.size=1..4",
    );
    await visit(report, async (page) => {
      await assertLeadsWithAnswer(page, summary);
      const rows = await tableRows(page, "cases-table");
      summary.cases.forEach(({ runs, makespan_s: { mean, ci95, min, max, sd }, diff_s, diff_ci95 }, row) =>
        assertShows(rows[row].slice(1).join("; "), [
          runs,
          mean,
          (ci95[1] - ci95[0]) / 2,
          min,
          max,
          sd,
          diff_s,
          ...(row > 0 ? [(diff_ci95[1] - diff_ci95[0]) / 2] : []),
        ]),
      );

      await page.selectOption('#trend-1 [aria-label="With"]', "policy nearest");
      assert.equal(
        await page.locator("#trend-1 li", { hasText: "≈" }).count(),
        0,
        "four points fit anything",
      );
      await page.selectOption('#trend-1 [aria-label="Fitted curves"]', "Always");
      const [onX, onY] = [await axisReader(page, "trend-1", "x"), await axisReader(page, "trend-1", "y")];
      const means = await centres(page, '#trend-1 [aria-label="dot"] circle');
      summary.cases.slice(4).forEach(({ values, makespan_s }, point) => {
        onX(means[point][0], values["fleet.size"], "fleet");
        onY(means[point][1], makespan_s.mean, "mean");
      });
      const { fits } = summary.trends.find(
        ({ statistic, cases }) => statistic === "mean" && cases.includes(4),
      );
      const formula = await page.locator("#trend-1 li", { hasText: "Mean ≈" }).textContent();
      assert.equal(harness.numbersIn(formula)[0], Number(fits[0].a.toPrecision(4)));

      const onDifferences = await axisReader(page, "from-first", "x");
      const dots = await centres(page, '#from-first [aria-label="dot"] circle');
      summary.cases.slice(1).forEach(({ diff_s }, row) => onDifferences(dots[row][0], diff_s, "difference"));
      await assertFitsPhone(page);
    });
  },

  async "sizing marks the recommended fleet, and its charts save and print"(visit) {
    const goal = ["--deadline", "1400", "--agv-cost", "40", "--vessel-cost", "300", "--fleet", "1..5"];
    const { report, summary } = study("size", busy, ...goal);
    assert.ok(summary.fleet_size > 1);
    await visit(report, async (page) => {
      await assertLeadsWithAnswer(page, summary);
      assert.equal(await page.textContent("#cases-table .marked th"), `${summary.fleet_size} AGVs`);
      for (const id of ["trend-1", "on-time", "cost"]) {
        const [[x]] = await centres(page, `#${id} [aria-label="text"] text`);
        (await axisReader(page, id, "x"))(x, summary.fleet_size, "recommended fleet");
      }
      const trend = await svgTexts(page, await saved(page, page.locator("#trend-1 button")));
      for (const text of ["Makespan", "Fleet size (AGVs)", "Recommended fleet"])
        assert.ok(trend.includes(text), text);
      const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
      const pages = pdf.match(/\/Type \/Page\b/g).length;
      assert.ok(pages >= 4 && pages <= 8, `${pages} pages`);
    });
  },

  async "attribution shows the shares with their intervals"(visit) {
    const { report, summary } = study("attribute", busy);
    const sources = [...summary.sources].sort((a, b) => b.delay_s - a.delay_s);
    await visit(report, async (page) => {
      await assertLeadsWithAnswer(page, summary);
      const rows = await tableRows(page, "sources-table");
      const onDelays = await axisReader(page, "delay-shares", "x");
      const whiskers = (await centres(page, '#delay-shares [aria-label="rule"] line')).slice(1);
      assert.equal(rows.length, 3);
      sources.forEach(({ delay_s, delay_ci95, variance_share, variance_ci95 }, row) => {
        assertShows(rows[row].join("; "), [
          delay_s,
          ...delay_ci95,
          ...[variance_share, ...variance_ci95].map((share) => 100 * share),
        ]);
        onDelays(whiskers[row][0], (delay_ci95[0] + delay_ci95[1]) / 2, "interval");
      });
    });
  },

  async "studies with too little to show are still sound"(visit) {
    const certain = { ...busy, quay_cranes: { handover: 30 }, yard_cranes: { handover: 20 }, congestion: {} };
    const studies = [
      study("run", busy, "--runs", "2", "--deadline", "1"),
      study("compare", busy, "--runs", "1", "--vary", "fleet.speed=4,5.5"),
      study("size", certain, "--deadline", "10", "--fleet", "1..2"),
      study("attribute", certain),
    ];
    for (const { report, summary } of studies) {
      await visit(report, async (page) => {
        await assertLeadsWithAnswer(page, summary);
        assert.doesNotMatch(await page.innerHTML("main"), /NaN|undefined|null|Infinity|∞/);
      });
    }
  },
};
