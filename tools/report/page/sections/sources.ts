import * as Plot from "@observablehq/plot";
import { percentTick, rowChart, whiskers } from "../chart";
import { ink } from "../colours";
import type { Interval, Summary } from "../data";
import { note, section, table } from "../dom";
import { figure, grid } from "../figure";
import { capitalised, decimalsFor, interval, number, percent, seconds } from "../format";

interface Share {
  value: number | null;
  range: Interval;
}

function shareFigure(id: string, title: string, names: string[], shares: Share[], x: Plot.ScaleOptions) {
  const bars = shares.map(({ value }, row) => ({ value: value ?? 0, row }));
  return figure({
    id,
    title,
    legend: [{ label: "95% interval", colour: ink, shape: "line" }],
    draw: (width) =>
      rowChart(width, names, 34, {
        x: { nice: true, ...x },
        marks: [
          Plot.barX(bars, { x: "value", y: "row", fill: "#7db5d8" }),
          Plot.ruleX([0]),
          whiskers(shares.map(({ range }) => range)),
        ],
      }),
  });
}

export function sourcesSection({ sources, baseline_s }: Summary): HTMLElement | null {
  if (!sources?.length) return null;
  const sorted = [...sources].sort((a, b) => b.delay_s - a.delay_s);
  const name = (source: string) => capitalised(source.replace(/_/g, " ").replace("agv", "AGV"));
  const names = sorted.map(({ source }) => name(source));
  const delays = sorted.map((one) => ({ value: one.delay_s, range: one.delay_ci95 }));
  const variances = sorted.map((one) => ({ value: one.variance_share, range: one.variance_ci95 }));
  const decimals = decimalsFor(...delays.map(({ range }) => range));
  const time = (value: number) => number(value, decimals);
  const rows = sorted.map((one) => [
    name(one.source),
    time(one.delay_s),
    interval(one.delay_ci95, time),
    percent(one.variance_share),
    interval(one.variance_ci95, percent),
  ]);
  return section(
    "sources",
    "Sources of uncertainty",
    note(
      `With every source switched off the makespan is ${seconds(baseline_s)}. ` +
        "The shares are Shapley values, so they add up to the whole delay and the whole variance.",
    ),
    grid(
      shareFigure("delay-shares", "What each adds to the mean", names, delays, { label: "Delay (s)" }),
      shareFigure("variance-shares", "What each adds to the spread", names, variances, {
        label: "Share of the variance",
        tickFormat: percentTick,
      }),
    ),
    table(
      "sources-table",
      ["Source", "Delay (s)", "95% interval (s)", "Share of variance", "95% interval"],
      rows,
    ),
  );
}
