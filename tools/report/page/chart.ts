// What the charts share, so that they look alike.

import * as Plot from "@observablehq/plot";
import { type Axis, ticksOf } from "./axis";
import { ink } from "./colours";
import { type Interval, item } from "./data";
import { font, shortened, textWidth } from "./format";

export const halo = { stroke: "#fff", strokeWidth: 4, paintOrder: "stroke" };

/** With an Axis in place of a scale, the margins hold its labels however long they are. */
export type ChartOptions = Plot.PlotOptions & { xAxis?: Axis; yAxis?: Axis };

export function chart(width: number, { xAxis, yAxis, ...options }: ChartOptions) {
  const { height = 290, marginTop = 30, marginBottom = 44 } = options;
  const y = yAxis && ticksOf(yAxis, height - marginTop - marginBottom, "y");
  let marginLeft = options.marginLeft ?? Math.max(40, Math.ceil(y?.widestLabel ?? 42) + 12);
  const x = xAxis && ticksOf(xAxis, width - marginLeft - 40, "x");
  const overhang = Math.ceil((x?.widestLabel ?? 0) / 2) + 2;
  const marginRight = options.marginRight ?? Math.max(20, overhang);
  if (options.marginLeft === undefined) marginLeft = Math.max(marginLeft, overhang);
  if (x) {
    // Margins that were given may be too narrow for the outermost labels.
    const [low, high] = x.scale.domain;
    const pixel = (tick: number) =>
      marginLeft + ((width - marginLeft - marginRight) * (tick - low)) / (high - low);
    x.scale.ticks = x.scale.ticks.filter(
      (tick) => Math.min(pixel(tick), width - pixel(tick)) >= overhang - 2,
    );
  }
  return Plot.plot({
    width,
    style: { fontFamily: font, fontSize: "12px", color: ink, background: "none" },
    ...options,
    ...{ height, marginTop, marginRight, marginBottom, marginLeft },
    x: {
      labelAnchor: "center",
      labelArrow: "none",
      labelOffset: 38,
      tickSpacing: 90,
      ...x?.scale,
      ...options.x,
    },
    y: { labelArrow: "none", grid: true, tickSize: 0, tickSpacing: 45, ...y?.scale, ...options.y },
  });
}

/** The margin that holds these labels, and the labels cut to fit it. */
export function rowLabels(labels: string[], width: number) {
  const room = Math.min(0.42 * width, Math.max(...labels.map((label) => textWidth(label))));
  return { marginLeft: Math.ceil(room) + 14, text: (row: number) => shortened(item(labels, row), room) };
}

/** A chart whose y is the position of a label. Names need not be unique. */
export function rowChart(width: number, labels: string[], rowHeight: number, options: ChartOptions) {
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
