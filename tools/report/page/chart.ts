// What the charts share, so that they look alike.

import * as Plot from "@observablehq/plot";
import { ink } from "./colours";
import { type Interval, item } from "./data";
import { font, shortened, textWidth } from "./format";

export const makespanLabel = "Makespan (s)";
export const halo = { stroke: "#fff", strokeWidth: 4, paintOrder: "stroke" };

export function chart(width: number, options: Plot.PlotOptions) {
  return Plot.plot({
    width,
    height: 290,
    marginTop: 30,
    marginRight: 20,
    marginBottom: 44,
    marginLeft: 54,
    style: { fontFamily: font, fontSize: "12px", color: ink, background: "none" },
    ...options,
    x: { labelAnchor: "center", labelArrow: "none", labelOffset: 38, tickSpacing: 90, ...options.x },
    y: { labelArrow: "none", grid: true, tickSize: 0, tickSpacing: 45, ...options.y },
  });
}

/** The margin that holds these labels, and the labels cut to fit it. */
export function rowLabels(labels: string[], width: number) {
  const room = Math.min(0.42 * width, Math.max(...labels.map((label) => textWidth(label))));
  return { marginLeft: Math.ceil(room) + 14, text: (row: number) => shortened(item(labels, row), room) };
}

/** A chart whose y is the position of a label. Names need not be unique. */
export function rowChart(width: number, labels: string[], rowHeight: number, options: Plot.PlotOptions) {
  const { marginLeft, text } = rowLabels(labels, width);
  return chart(width, {
    marginLeft,
    marginTop: 6,
    height: 50 + rowHeight * labels.length,
    ...options,
    x: { grid: true, ...options.x },
    y: { type: "band", domain: labels.keys(), tickFormat: text, label: null, grid: false, padding: 0.22 },
  });
}

/** A line across each row's interval, where both of its ends are known. */
export function whiskers(intervals: Interval[], colour = ink): Plot.Markish {
  const known = intervals.flatMap(([low, high], row) =>
    low === null || high === null ? [] : { low, high, row },
  );
  return Plot.ruleY(known, {
    y: "row",
    x1: "low",
    x2: "high",
    stroke: colour,
    strokeWidth: 1.5,
    marker: "tick",
  });
}

/** A line up the chart, named above it. */
export function landmark(x: number, text: string, colour: string): Plot.Markish {
  return [
    Plot.ruleX([x], { stroke: colour, strokeWidth: 1.5 }),
    Plot.text([x], {
      x: Plot.identity,
      text: () => text,
      frameAnchor: "top",
      dy: -14,
      fill: colour,
      ...halo,
    }),
  ];
}

export function percentTick(share: number): string {
  return `${Number((100 * share).toPrecision(6))}%`.replace("-", "−");
}
