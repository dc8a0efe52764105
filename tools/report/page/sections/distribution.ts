import * as Plot from "@observablehq/plot";
import { chart, halo, percentTick } from "../chart";
import { blue, ink, slate, vermilion } from "../colours";
import { type Interval, type Percentile, type Report, type Summary, item } from "../data";
import { html, note, section, table } from "../dom";
import { figure, grid } from "../figure";
import { counted, grainFor, number, roundDuration, unbroken } from "../format";
import type { LegendEntry } from "../legend";
import { Measure, plain } from "../measure";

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
function deadlineInView(summary: Summary): Threshold[] {
  const { min, max } = new Measure(summary).of(summary);
  const time = summary.deadline?.deadline_s;
  if (time === undefined || Math.max(time - max, min - time) > 2 * (max - min)) return [];
  return [{ time, label: `Deadline, ${roundDuration(time)}`, colour: vermilion, shape: "line" }];
}

/** Fine enough to tell the runs apart. */
function grainOfRuns(summary: Summary, measure: Measure): number {
  const { min, max } = measure.of(summary);
  return grainFor([0, (max - min) / 10]);
}

/** A share of 100% belongs to the last bin below it, as none is higher. */
function binsOf({ histogram }: Summary, measure: Measure): Summary["histogram"] {
  const { start_s, width_s, counts } = histogram;
  const last = counts.length - 1;
  if (measure.symbol !== "%" || start_s + last * width_s < 100 - width_s / 2) return histogram;
  return last === 0
    ? { ...histogram, start_s: start_s - width_s }
    : { ...histogram, counts: [...counts.slice(0, -2), item(counts, last - 1) + item(counts, last)] };
}

function histogram(summary: Summary, measure: Measure): HTMLElement {
  const { start_s, width_s, counts } = binsOf(summary, measure);
  const { p50, p95 } = measure.of(summary);
  const amount = (value: number) => measure.amount(value, grainOfRuns(summary, measure));
  const bins = counts.map((runs, bin) => ({
    runs,
    from: start_s + bin * width_s,
    to: start_s + (bin + 1) * width_s,
  }));
  const deadline = deadlineInView(summary);
  const thresholds: Threshold[] = [
    { time: p50, label: `Median, ${amount(p50)}`, colour: ink, shape: "line" },
    { time: p95, label: `95th percentile, ${amount(p95)}`, colour: ink, shape: "dashes" },
    ...deadline,
  ];
  const title = ({ runs, from, to }: (typeof bins)[number]) =>
    `${counted(runs, "run")} from ${measure.cell(from, grainFor([from, to]))} to ${measure.amount(to, grainFor([from, to]))}`;
  return figure({
    id: "histogram",
    title: "Histogram",
    legend: thresholds,
    note:
      summary.deadline && deadline.length === 0
        ? `The deadline of ${roundDuration(summary.deadline.deadline_s)} is off the chart.`
        : undefined,
    draw: (width) =>
      chart(width, {
        xAxis: {
          label: measure.title,
          unit: measure,
          values: [start_s, start_s + counts.length * width_s, ...deadline.map(({ time }) => time)],
          isTight: true,
        },
        yAxis: { label: "Runs", unit: plain, values: [0, ...counts], isWhole: true },
        marks: [
          Plot.rectY(bins, { x1: "from", x2: "to", y: "runs", fill: "#7db5d8", insetLeft: 1, title }),
          Plot.ruleY([0]),
          rules(thresholds),
        ],
      }),
  });
}

function cumulativeCurve({ summary, ranked_runs }: Report, measure: Measure): HTMLElement {
  const { runs } = summary;
  const stats = measure.of(summary);
  const curve = [[stats.min, 0], ...ranked_runs.map(([rank, value]) => [value, rank / runs])];
  const marked = (["p5", "p50", "p95"] as const).map((name) => {
    const share = Number(name.slice(1)) / 100;
    return {
      x: stats[name],
      y: share,
      text: `${percentTick(share)}: ${measure.cell(stats[name], grainOfRuns(summary, measure))}`,
    };
  });
  const deadline = deadlineInView(summary);
  const values = [stats.min, stats.max, ...deadline.map(({ time }) => time)];
  const leftOf = (point: { x: number }) => point.x > (Math.min(...values) + Math.max(...values)) / 2;
  const label = { x: "x", y: "y", text: "text", fill: ink, ...halo };
  return figure({
    id: "cumulative-curve",
    title: measure.isMakespan ? "Share of runs finished by each time" : "Share of runs up to each value",
    legend: deadline,
    draw: (width) =>
      chart(width, {
        xAxis: { label: measure.title, unit: measure, values, isTight: true },
        y: { label: "Runs", domain: [0, 1], tickFormat: percentTick },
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

function probabilityPlot({ summary, ranked_runs }: Report, measure: Measure): HTMLElement {
  const { mean, sd, min, max } = measure.of(summary);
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
      `Runs to the right of the line at the top are ${measure.isTime ? "longer" : "higher"} than a normal distribution would have them.` +
      (thinned
        ? ` This plot and the curve show ${number(ranked_runs.length, 0)} of the ${counted(summary.runs, "run")}, picked by rank, with the extremes.`
        : ""),
    draw: (width) =>
      chart(width, {
        marginLeft: reach > 4.5 ? 72 : 58,
        xAxis: { label: measure.title, unit: measure, values: [min - pad, max + pad], isTight: true },
        y: {
          label: "Runs (normal scale)",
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

function statistics(summary: Summary, measure: Measure): HTMLElement {
  const { runs, optimal_runs } = summary;
  const stats = measure.of(summary);
  const grain = grainFor(stats.ci95);
  const cell = (value: number | null) => unbroken(measure.cell(value, grain));
  // On a phone an interval breaks between its ends.
  const ends = (interval: Interval) =>
    measure.cells(interval, grain).split(" to ").map(unbroken).join(" to ");
  const rows = [
    ["Mean", cell(stats.mean), ends(stats.ci95)],
    ["Standard deviation", cell(stats.sd), ""],
    ["Minimum", cell(stats.min), ""],
    ...percentiles.map((name) => [
      name === "p50" ? "Median" : `${name.slice(1)}th percentile`,
      cell(stats[name]),
      ends(stats.percentile_ci95[name]),
    ]),
    ["Maximum", cell(stats.max), ""],
  ];
  return html(
    "div",
    {},
    html("h3", {}, `Over ${counted(runs, "run")}`),
    table("statistics-table", ["", measure.heading(measure.title), "95% interval"], rows),
    optimal_runs !== undefined && note(`The plan is proven optimal in ${counted(optimal_runs, "run")}.`),
  );
}

/** Nothing if the measure is the same in every run. */
export function distributionSection(report: Report): HTMLElement | null {
  const { summary } = report;
  const measure = new Measure(summary);
  if (measure.of(summary).min === measure.of(summary).max) return null;
  const figures = grid(
    histogram(summary, measure),
    cumulativeCurve(report, measure),
    probabilityPlot(report, measure),
    statistics(summary, measure),
  );
  return section("distribution", measure.title, figures);
}
