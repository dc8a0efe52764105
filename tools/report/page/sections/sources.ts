import * as Plot from "@observablehq/plot";
import { type ChartOptions, percentTick, rowChart, whiskers } from "../chart";
import { ink } from "../colours";
import type { Interval, Summary } from "../data";
import { note, section, table } from "../dom";
import { figure, grid } from "../figure";
import { capitalised, grainFor, interval, percent } from "../format";
import { Measure } from "../measure";

interface Share {
  value: number | null;
  range: Interval;
}

function shareFigure(id: string, title: string, names: string[], shares: Share[], axis: ChartOptions) {
  const bars = shares.map(({ value }, row) => ({ value: value ?? 0, row }));
  return figure({
    id,
    title,
    legend: [{ label: "95% interval", colour: ink, shape: "line" }],
    draw: (width) =>
      rowChart(width, names, 34, {
        ...axis,
        marks: [
          Plot.barX(bars, { x: "value", y: "row", fill: "#7db5d8" }),
          Plot.ruleX([0]),
          whiskers(shares.map(({ range }) => range)),
        ],
      }),
  });
}

export function sourcesSection(summary: Summary): HTMLElement | null {
  const { sources, baseline_s } = summary;
  if (!sources?.length) return null;
  const measure = new Measure(summary);
  const effect = measure.isTime ? "Delay" : "Change";
  const sorted = [...sources].sort((a, b) => (measure.moreIsBetter ? -1 : 1) * (b.delay_s - a.delay_s));
  const name = (source: string) => capitalised(source.replace(/_/g, " ").replace("agv", "AGV"));
  const names = sorted.map(({ source }) => name(source));
  const delays = sorted.map((one) => ({ value: one.delay_s, range: one.delay_ci95 }));
  const variances = sorted.map((one) => ({ value: one.variance_share, range: one.variance_ci95 }));
  const grain = grainFor(...delays.map(({ range }) => range));
  const rows = sorted.map((one) => [
    name(one.source),
    measure.cell(one.delay_s, grain),
    measure.cells(one.delay_ci95, grain),
    percent(one.variance_share),
    interval(one.variance_ci95, percent),
  ]);
  return section(
    "sources",
    "Sources of uncertainty",
    note(
      `With every source switched off the ${measure.name} is ${measure.amount(baseline_s, 1)}. ` +
        `The shares are Shapley values, so they add up to the whole ${effect.toLowerCase()} and the whole variance.`,
    ),
    grid(
      shareFigure("delay-shares", "What each adds to the mean", names, delays, {
        xAxis: {
          label: effect,
          unit: measure,
          values: [0, ...delays.flatMap(({ value, range }) => [value, ...range])],
        },
      }),
      // From too few runs, these shares can be hundreds of percent either way.
      variances.some(({ range }) => range[0] !== null) &&
        shareFigure("variance-shares", "What each adds to the spread", names, variances, {
          x: { label: "Share of the variance", tickFormat: percentTick, nice: true },
        }),
    ),
    table(
      "sources-table",
      ["Source", measure.heading(effect), "95% interval", "Share of variance", "95% interval"],
      rows,
    ),
  );
}
