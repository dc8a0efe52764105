import * as Plot from "@observablehq/plot";
import { rowChart, whiskers } from "../chart";
import { blue, grey, ink, paleBlue, vermilion } from "../colours";
import { type Case, type Interval, type Summary, item } from "../data";
import { note, section, table } from "../dom";
import { figure, grid } from "../figure";
import { counted, grainFor, number, percent, roundDuration, unbroken } from "../format";
import type { LegendEntry } from "../legend";
import { Measure } from "../measure";
import { gridFigure } from "./case_grid";
import { frontierFigure } from "./frontier";
import { costName, isRunnerUp, sizingFigures } from "./sizing";
import { numericKeys, trendFigures } from "./trends";

const mostChartRows = 40;
const mostTableRows = 500;

/** The cases to show, in order. If there are too many, the first, the featured and the best are kept. */
function selection(summary: Summary, most: number): Case[] {
  const { cases = [], featured_case } = summary;
  const measure = new Measure(summary);
  // Under `size`, the cases that came close are those that got the most runs.
  const merit = (one: Case) => (summary.sizing ? -one.runs : measure.score(one));
  const priority = (one: Case) =>
    one === cases[0] || one === cases[featured_case ?? 0] ? -1e18 : merit(one);
  const kept = new Set([...cases].sort((a, b) => priority(a) - priority(b)).slice(0, most));
  return cases.filter((one) => kept.has(one));
}

function rangeFigure(cases: Case[], names: string[], summary: Summary): HTMLElement {
  const measure = new Measure(summary);
  const deadline = summary.deadline?.deadline_s;
  const rows = cases.map((one, row) => ({ ...measure.of(one), row }));
  const legend: LegendEntry[] = [
    { label: "Mean, with its 95% interval", colour: blue, shape: "dot" },
    { label: "5th to 95th percentile", colour: paleBlue },
    { label: "Minimum to maximum", colour: grey, shape: "line" },
  ];
  if (deadline !== undefined)
    legend.push({ label: `Deadline, ${roundDuration(deadline)}`, colour: vermilion, shape: "line" });
  return figure({
    id: "case-ranges",
    title: `${measure.title} of each case`,
    wide: true,
    legend,
    draw: (width) =>
      rowChart(width, names, names.length > 12 ? 20 : 28, {
        xAxis: {
          label: measure.title,
          unit: measure,
          values: [deadline, ...rows.flatMap(({ min, max, ci95 }) => [min, max, ...ci95])],
        },
        marks: [
          Plot.ruleY(rows, { y: "row", x1: "min", x2: "max", stroke: grey, strokeWidth: 1.5 }),
          Plot.barX(rows, { y: "row", x1: "p5", x2: "p95", fill: paleBlue, rx: 2 }),
          whiskers(
            rows.map(({ ci95 }) => ci95),
            blue,
          ),
          Plot.dot(rows, { y: "row", x: "mean", fill: blue, r: 3.5 }),
          deadline === undefined ? null : Plot.ruleX([deadline], { stroke: vermilion, strokeWidth: 1.5 }),
        ],
      }),
  });
}

type Difference = [value: number, range: Interval, isClear: boolean];

function differenceFigure(
  id: string,
  title: string,
  names: string[],
  differences: Difference[],
  base: number,
  measure: Measure,
) {
  const rows = differences.map(([value, , isClear], row) => ({ value, row, fill: isClear ? blue : "#fff" }));
  return figure({
    id,
    title,
    legend: [
      { label: "Differs", colour: blue, shape: "dot" },
      { label: "Cannot be told apart", colour: blue, shape: "ring" },
      { label: "95% interval", colour: ink, shape: "line" },
    ],
    draw: (width) =>
      rowChart(width, names, names.length > 12 ? 17 : 28, {
        xAxis: {
          label: "Difference in the mean",
          unit: measure,
          values: [0, ...differences.flatMap(([value, range]) => [value, ...range])],
          inset: 8,
        },
        marks: [
          Plot.ruleX([0]),
          whiskers(differences.map(([, range], row) => (row === base ? [null, null] : range))),
          Plot.dot(
            rows.filter(({ row }) => row !== base),
            { x: "value", y: "row", fill: "fill", stroke: blue, r: 3.5 },
          ),
        ],
      }),
  });
}

function caseTable(summary: Summary): HTMLElement {
  const cases = selection(summary, summary.sizing ? mostChartRows : mostTableRows);
  const featured = summary.cases?.[summary.featured_case ?? 0];
  const measure = new Measure(summary);
  const grain = grainFor(
    ...(summary.sizing && featured ? [featured] : cases).map((one) => measure.of(one).ci95),
  );
  const fine = Math.min(grain, grainFor(...cases.map((one) => one.diff_ci95)));
  const cell = (value: number | null) => measure.cell(value, grain);
  const margin = ([low, high]: Interval, step: number) =>
    low === null || high === null ? measure.cell(null) : `± ${measure.cell((high - low) / 2, step)}`;
  const extreme = (one: Case, end: "min" | "max") => {
    const stats = measure.of(one);
    return measure.cell(stats[end], stats.max - stats.min >= 60 ? 60 : grain);
  };
  const { on_time, cost } = item(cases, 0);
  const columns: [heading: string, text: (one: Case) => string, isShown?: boolean][] = [
    ["Case", (one) => one.name],
    ["Runs", (one) => number(one.runs, 0)],
    [measure.heading(`Mean ${measure.name}`), (one) => cell(measure.of(one).mean)],
    ["95% interval", (one) => margin(measure.of(one).ci95, grain)],
    ["Min", (one) => extreme(one, "min")],
    ["Max", (one) => extreme(one, "max")],
    ["SD", (one) => cell(measure.of(one).sd), !summary.sizing],
    ["From first", (one) => measure.cell(one.diff_s, fine), !summary.sizing],
    ["95% interval", (one) => (one === cases[0] ? "" : margin(one.diff_ci95, fine)), !summary.sizing],
    ["On time", (one) => percent(one.on_time), on_time !== undefined],
    ["At least (95% sure)", (one) => percent(one.on_time_low), on_time !== undefined],
    [costName(summary), (one) => number(one.cost), cost !== undefined],
    [
      "",
      (one) => (isRunnerUp(summary, one) ? "runner-up" : ""),
      cases.some((one) => isRunnerUp(summary, one)),
    ],
  ];
  const shown = columns.filter(([, , isShown = true]) => isShown);
  return table(
    "cases-table",
    shown.map(([heading]) => heading),
    cases.map((one) => shown.map(([, text]) => text(one))),
    cases.findIndex((one) => one === featured),
  );
}

function differenceFigures(summary: Summary, cases: Case[], names: string[]): HTMLElement[] {
  const measure = new Measure(summary);
  const best = cases.findIndex((one) => one === summary.cases?.[summary.best_case ?? 0]);
  const fromFirst = cases.map((one): Difference => [one.diff_s, one.diff_ci95, one.differs_from_first]);
  const fromBest = cases.map((one): Difference => [
    one.from_best_s,
    one.from_best_ci95,
    one.differs_from_best,
  ]);
  return [
    differenceFigure(
      "from-first",
      `Paired difference from the first (${unbroken(item(names, 0))})`,
      names,
      fromFirst,
      0,
      measure,
    ),
    differenceFigure(
      "from-best",
      `Paired difference from the ${measure.best} (${unbroken(item(names, best))})`,
      names,
      fromBest,
      best,
      measure,
    ),
  ];
}

function introduction(summary: Summary, cases: Case[]): string {
  const { key_names = [], sizing, pooled } = summary;
  const varied = key_names.filter((name) => name !== "case");
  const count = counted(cases.length, "case") + (varied.length > 0 ? `, by ${varied.join(" and ")}` : "");
  if (sizing) {
    const unrun = sizing.dropped_by_bound;
    return (
      `${count}, with ${counted(sizing.runs_in_all, "run")} in all on common random numbers. ` +
      "Those far from the answer got fewer runs, so their minimum and maximum are less extreme." +
      (unrun > 0 ? ` The lower bound ruled out ${number(unrun, 0)} more without a run.` : "")
    );
  }
  return (
    `${count}. All use common random numbers, so differences are taken run by run. Their intervals allow for the number of comparisons` +
    (pooled ? `, and for having only ${pooled.count} values of ${pooled.keys.join(" and ")} to pool.` : ".")
  );
}

export function casesSection(summary: Summary): HTMLElement | null {
  const { cases, keys, sizing } = summary;
  if (!cases || !keys) return null;
  const charted = selection(summary, mostChartRows);
  const names = charted.map(({ name }) => name);
  const isCurve = sizing !== undefined || (keys.length === 1 && numericKeys(summary).length === 1);
  const comparison = sizing
    ? []
    : [
        !isCurve && rangeFigure(charted, names, summary),
        ...(cases.length > 1 ? differenceFigures(summary, charted, names) : []),
      ];
  const listed = sizing ? mostChartRows : mostTableRows;
  return section(
    "cases",
    sizing ? (keys.length > 1 ? "Designs" : "Fleet size") : "Comparison",
    note(introduction(summary, cases)),
    grid(
      frontierFigure(summary),
      gridFigure(summary),
      ...trendFigures(summary),
      ...sizingFigures(summary),
      ...comparison,
    ),
    !sizing &&
      cases.length > mostChartRows &&
      note(`Charts with a row for each case show only the first and the best, ${mostChartRows} in all.`),
    caseTable(summary),
    cases.length > listed &&
      note(`The table is cut to the ${listed} cases that came closest. cases.csv has all.`),
  );
}
