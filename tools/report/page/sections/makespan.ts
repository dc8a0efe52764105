import * as Plot from "@observablehq/plot";
import { chart, halo, makespanLabel, percentTick } from "../chart";
import { blue, ink, slate, vermilion } from "../colours";
import type { Percentile, Report, Summary } from "../data";
import { html, note, section, table } from "../dom";
import { figure, grid } from "../figure";
import { counted, decimalsFor, interval, number, seconds } from "../format";
import type { LegendEntry } from "../legend";

const percentiles: Percentile[] = ["p5", "p25", "p50", "p75", "p90", "p95", "p99"];
/** Standard normal quantiles, as on probability paper. */
const probabilityTicks = new Map([
  [-4.7534, "0.0001%"],
  [-3.719, "0.01%"],
  [-2.3263, "1%"],
  [-1.2816, "10%"],
  [0, "50%"],
  [1.2816, "90%"],
  [2.3263, "99%"],
  [3.719, "99.99%"],
  [4.7534, "99.9999%"],
]);

interface Threshold extends LegendEntry {
  time: number;
}

function rules(thresholds: Threshold[]): Plot.Markish {
  return thresholds.map(({ time, colour, shape }) =>
    Plot.ruleX([time], {
      stroke: colour,
      strokeWidth: 1.5,
      strokeDasharray: shape === "dashes" ? "4 3" : undefined,
    }),
  );
}

/** The deadline, unless it is so far off that it would squeeze the runs into a sliver. */
function deadlineInView({ deadline, makespan_s: { min, max } }: Summary): Threshold[] {
  const time = deadline?.deadline_s;
  if (time === undefined || Math.max(time - max, min - time) > 2 * (max - min)) return [];
  return [{ time, label: `Deadline, ${seconds(time)}`, colour: vermilion, shape: "line" }];
}

function histogram(summary: Summary): HTMLElement {
  const { start_s, width_s, counts } = summary.histogram;
  const { p50, p95 } = summary.makespan_s;
  const bins = counts.map((runs, bin) => ({
    runs,
    from: start_s + bin * width_s,
    to: start_s + (bin + 1) * width_s,
  }));
  const deadline = deadlineInView(summary);
  const thresholds: Threshold[] = [
    { time: p50, label: `Median, ${seconds(p50)}`, colour: ink, shape: "line" },
    { time: p95, label: `95th percentile, ${seconds(p95)}`, colour: ink, shape: "dashes" },
    ...deadline,
  ];
  const title = ({ runs, from, to }: (typeof bins)[number]) =>
    `${counted(runs, "run")} from ${number(from)} to ${seconds(to)}`;
  return figure({
    id: "histogram",
    title: "Histogram",
    legend: thresholds,
    note:
      summary.deadline && deadline.length === 0
        ? `The deadline of ${seconds(summary.deadline.deadline_s)} is off the chart.`
        : undefined,
    draw: (width) =>
      chart(width, {
        x: { label: makespanLabel },
        y: {
          label: "Runs",
          nice: true,
          ...(Math.max(...counts) < 6 && { interval: 1, type: "linear", tickFormat: "d" }),
        },
        marginLeft: summary.runs > 1e6 ? 70 : 54,
        marks: [
          Plot.rectY(bins, { x1: "from", x2: "to", y: "runs", fill: "#7db5d8", insetLeft: 1, title }),
          Plot.ruleY([0]),
          rules(thresholds),
        ],
      }),
  });
}

function cumulativeCurve({ summary, ranked_runs }: Report): HTMLElement {
  const { makespan_s: makespan, runs } = summary;
  const curve = [[makespan.min, 0], ...ranked_runs.map(([rank, time]) => [time, rank / runs])];
  const marked = (["p5", "p50", "p95"] as const).map((name) => {
    const share = Number(name.slice(1)) / 100;
    return { x: makespan[name], y: share, text: `${percentTick(share)}: ${seconds(makespan[name])}` };
  });
  const deadline = deadlineInView(summary);
  const leftOf = (point: { x: number }) => point.x - makespan.min > 0.6 * (makespan.max - makespan.min);
  const label = { x: "x", y: "y", text: "text", fill: ink, ...halo };
  return figure({
    id: "cumulative-curve",
    title: "Share of runs finished by each time",
    legend: deadline,
    draw: (width) =>
      chart(width, {
        x: { label: makespanLabel },
        y: { label: "Runs finished", domain: [0, 1], tickFormat: percentTick },
        marks: [
          Plot.ruleY([0]),
          rules(deadline),
          Plot.line(curve, {
            stroke: blue,
            strokeWidth: 2,
            curve: ranked_runs.length < runs ? "linear" : "step-after",
          }),
          Plot.dot(marked, { x: "x", y: "y", fill: ink, r: 3.5 }),
          Plot.text(marked, { ...label, filter: leftOf, textAnchor: "end", dx: -9, dy: -3 }),
          Plot.text(marked, {
            ...label,
            filter: (point: { x: number }) => !leftOf(point),
            textAnchor: "start",
            dx: 9,
            dy: 4,
          }),
        ],
      }),
  });
}

function probabilityPlot({ summary, ranked_runs }: Report): HTMLElement {
  const { mean, sd, min, max } = summary.makespan_s;
  const reach = Math.max(2.4, ranked_runs[ranked_runs.length - 1]?.[2] ?? 0);
  const normal = [-reach, reach].map((score) => [mean + score * (sd ?? 0), score]);
  const pad = 0.04 * (max - min);
  const thinned = ranked_runs.length < summary.runs;
  return figure({
    id: "normal-probability-plot",
    title: "Normal probability plot",
    legend: [
      { label: "Runs", colour: blue, shape: "dot" },
      { label: "Normal, with the same mean and deviation", colour: slate, shape: "dashes" },
    ],
    note:
      "Runs to the right of the line at the top are later than a normal distribution would have them." +
      (thinned
        ? ` This plot and the curve show ${number(ranked_runs.length, 0)} of the ${counted(summary.runs, "run")}, picked by rank, with the extremes.`
        : ""),
    draw: (width) =>
      chart(width, {
        marginLeft: reach > 4.5 ? 72 : 58,
        x: { label: makespanLabel, domain: [min - pad, max + pad] },
        y: {
          label: "Runs finished (normal scale)",
          domain: [-reach - 0.2, reach + 0.2],
          ticks: [...probabilityTicks.keys()].filter((score) => Math.abs(score) <= reach + 0.2),
          tickFormat: (score: number) => probabilityTicks.get(score) ?? "",
        },
        marks: [
          Plot.line(normal, { stroke: slate, strokeDasharray: "4 3", clip: true }),
          Plot.dot(ranked_runs, { x: "1", y: "2", fill: blue, r: 2 }),
        ],
      }),
  });
}

function statistics({ makespan_s: makespan, runs, optimal_runs }: Summary): HTMLElement {
  const decimals = decimalsFor(makespan.ci95);
  const time = (value: number | null) => number(value, decimals);
  const rows = [
    ["Mean", time(makespan.mean), interval(makespan.ci95, time)],
    ["Standard deviation", time(makespan.sd), ""],
    ["Minimum", time(makespan.min), ""],
    ...percentiles.map((name) => [
      name === "p50" ? "Median" : `${name.slice(1)}th percentile`,
      time(makespan[name]),
      interval(makespan.percentile_ci95[name], time),
    ]),
    ["Maximum", time(makespan.max), ""],
  ];
  return html(
    "div",
    {},
    html("h3", {}, `Over ${counted(runs, "run")}`),
    table("makespan-table", ["Makespan", "Time (s)", "95% interval (s)"], rows),
    optimal_runs !== undefined && note(`The plan is proven optimal in ${counted(optimal_runs, "run")}.`),
  );
}

/** Nothing if every run takes the same time. */
export function makespanSection(report: Report): HTMLElement | null {
  const { summary } = report;
  if (summary.makespan_s.min === summary.makespan_s.max) return null;
  const figures = grid(
    histogram(summary),
    cumulativeCurve(report),
    probabilityPlot(report),
    statistics(summary),
  );
  return section("makespan", "Makespan", figures);
}
