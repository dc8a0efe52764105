// The studied measure against a varied number, as Ma and Hu plot the makespan against the size of the fleet.

import * as Plot from "@observablehq/plot";
import type { Axis } from "../axis";
import { chart, landmark } from "../chart";
import * as colours from "../colours";
import { type Case, type Fit, type Summary, item, keyName } from "../data";
import { choice } from "../dom";
import { Figure, figure } from "../figure";
import { capitalised, counted, number, roundDuration } from "../format";
import type { LegendEntry } from "../legend";
import { Measure, Unit } from "../measure";

const statistics = [
  { name: "max", label: "Maximum", colour: colours.orange, shape: "triangle" },
  { name: "mean", label: "Mean", colour: colours.blue, shape: "dot" },
  { name: "min", label: "Minimum", colour: colours.green, shape: "square" },
] as const;
export const lineColours = [
  colours.blue,
  colours.green,
  colours.purple,
  colours.orange,
  colours.sky,
  colours.ink,
  colours.grey,
];
const lineShapes = ["dot", "square", "triangle"] as const;

const axisNames: Partial<Record<string, string>> = {
  "fleet.size": "Fleet size (AGVs)",
  "jobs.generate.count": "Jobs",
};
/** By the last word of a key. The summary does not give units. */
const units: [RegExp, string][] = [
  [/speed$/, "m/s"],
  [/\.(acceleration|braking)$/, "m/s²"],
  [/(length|gap|distance|clearance)$/, "m"],
  [
    /\.(handover|cycle|lift|duration|repair|time_between|start|swap_time|release)(\.(mean|sd|min|mode|max))?$/,
    "s",
  ],
  [/\.per_km$/, "stops/km"],
  [/battery\.capacity$/, "kWh"],
  [/\.(power|idle_use)$/, "kW"],
  [/\.(empty|loaded)_use$/, "kWh/km"],
];

/** Cases that differ only in one key, in rising order of it. */
interface Line {
  name: string;
  cases: Case[];
}

/** Under `size` only the fleet makes a curve, as the fleets that were tried differ from design to design. */
export function numericKeys({ keys = [], cases = [], sizing }: Summary): string[] {
  return (sizing ? ["fleet.size"] : keys).filter((key) => {
    const values = [...new Set(cases.map((one) => one.values[key]))];
    return (
      !/(^|\.)seed$/.test(key) && values.length > 1 && values.every((value) => typeof value === "number")
    );
  });
}

/** What a case has besides one key. */
export function nameWithout(key: string, one: Case, summary: Summary): string {
  return (summary.keys ?? [])
    .flatMap((other, index) => {
      const value = item(one.value_names, index);
      if (other === key) return [];
      if (other === "fleet.size") return counted(Number(value), "AGV");
      return other === "case" ? value : `${keyName(summary, other)} ${value}`;
    })
    .join(", ");
}

export function keyAxis(key: string, cases: Case[], summary: Summary): Axis {
  const values = cases.map((one) => Number(one.values[key]));
  return {
    label: axisNames[key] ?? capitalised(keyName(summary, key)),
    unit: new Unit(units.find(([pattern]) => pattern.test(key))?.[1]),
    values,
    isTight: true,
    isWhole: values.every(Number.isInteger),
    inset: 14,
  };
}

export function featuredCase({ cases = [], featured_case = 0 }: Summary): Case {
  return item(cases, featured_case);
}

function deadlineMark({ deadline }: Summary): Plot.Markish {
  return deadline ? Plot.ruleY([deadline.deadline_s], { stroke: colours.vermilion, strokeWidth: 1.5 }) : null;
}

export function deadlineLegend({ deadline }: Summary): LegendEntry[] {
  return deadline
    ? [{ label: `Deadline, ${roundDuration(deadline.deadline_s)}`, colour: colours.vermilion, shape: "line" }]
    : [];
}

export function recommendedMark({ fleet_size }: Summary): Plot.Markish {
  return fleet_size ? landmark(fleet_size, counted(fleet_size, "AGV"), colours.ink) : null;
}

export function recommendedLegend({ fleet_size }: Summary): LegendEntry[] {
  return fleet_size ? [{ label: "Recommended fleet", colour: colours.ink, shape: "line" }] : [];
}

function linesAlong(key: string, summary: Summary): Line[] {
  const lines = new Map<string, Line>();
  for (const one of summary.cases ?? []) {
    const name = nameWithout(key, one, summary);
    const line = lines.get(name) ?? { name, cases: [] };
    line.cases.push(one);
    lines.set(name, line);
  }
  for (const line of lines.values()) line.cases.sort((a, b) => Number(a.values[key]) - Number(b.values[key]));
  return [...lines.values()];
}

function fitted({ form, a, b }: Fit, x: number): number {
  if (form === "power") return a * x ** b;
  return a + b * (form === "linear" ? x : Math.log(x));
}

function formula({ form, a, b, r2 }: Fit): string {
  const digits = (value: number) => String(Number(value.toPrecision(4))).replace("-", "−");
  const slope = `${b < 0 ? "−" : "+"} ${digits(Math.abs(b))} ${form === "linear" ? "x" : "ln x"}`;
  return `${digits(a)} ${form === "power" ? `x^${digits(b)}` : slope} (R² ${number(r2, 3)})`;
}

function points(key: string, line: Line, measure: Measure) {
  return line.cases.map((one) => {
    const [low, high] = measure.of(one).ci95;
    return { ...measure.of(one), x: Number(one.values[key]), low: low ?? NaN, high: high ?? NaN };
  });
}

const fitChoices = ["Where close", "Always", "Never"] as const;
type FitChoice = (typeof fitChoices)[number];

/** Two parameters fit any three or four points, so a close fit needs more. */
function isClose({ r2 }: Fit, line: Line): boolean {
  return line.cases.length >= 5 && (r2 ?? 0) >= 0.99;
}

function closestFits(key: string, line: Line, { trends = [], cases = [] }: Summary, wanted: FitChoice) {
  const first = cases.indexOf(item(line.cases, 0));
  return statistics.flatMap((statistic) => {
    const trend = trends.find(
      (one) => one.key === key && one.statistic === statistic.name && one.cases.includes(first),
    );
    const fit = trend?.fits[0];
    const isShown =
      fit &&
      (wanted === "Always" || (wanted === "Where close" && statistic.name === "mean" && isClose(fit, line)));
    return isShown ? { ...statistic, fit } : [];
  });
}

function symbol(shape: (typeof lineShapes)[number]) {
  return shape === "dot" ? "circle" : shape;
}

function trendChart(width: number, key: string, line: Line, summary: Summary, fits: FitChoice) {
  const measure = new Measure(summary);
  const data = points(key, line, measure);
  const [from, to] = [item(data, 0).x, item(data, data.length - 1).x];
  const steps = Array.from({ length: 121 }, (_, step) => from + ((to - from) * step) / 120);
  return chart(width, {
    height: width > 600 ? 380 : 300,
    xAxis: keyAxis(key, line.cases, summary),
    yAxis: {
      label: measure.title,
      unit: measure,
      values: [summary.deadline?.deadline_s, ...data.flatMap(({ min, max }) => [min, max])],
    },
    marginTop: summary.fleet_size ? 44 : 30,
    marks: [
      Plot.areaY(data, { x: "x", y1: "p5", y2: "p95", fill: colours.paleBlue, fillOpacity: 0.7 }),
      Plot.areaY(data, { x: "x", y1: "low", y2: "high", fill: colours.sky, clip: true }),
      deadlineMark(summary),
      line.cases.includes(featuredCase(summary)) ? recommendedMark(summary) : null,
      Plot.line(data, { x: "x", y: "mean", stroke: colours.blue, strokeWidth: 1 }),
      closestFits(key, line, summary, fits).map(({ fit, colour }) =>
        Plot.line(
          steps.map((x) => [x, fitted(fit, x)]),
          { stroke: colour, strokeDasharray: "4 3", strokeWidth: 1.3, clip: true },
        ),
      ),
      statistics.map(({ name, label, colour, shape }) => {
        const title = (point: (typeof data)[number]) =>
          `${label} at ${point.x}: ${measure.amount(point[name])}`;
        return Plot.dot(data, {
          x: "x",
          y: name,
          fill: colour,
          symbol: symbol(shape),
          r: data.length > width / 20 ? 2.5 : 3.8,
          title,
        });
      }),
    ],
  });
}

function trendFigure(id: string, key: string, lines: Line[], summary: Summary): HTMLElement {
  let shown = lines.findIndex(({ cases }) => cases.includes(featuredCase(summary)));
  let fits: FitChoice = "Where close";
  const fitChooser = choice("Fitted curves", [...fitChoices], 0, (index) => {
    fits = item(fitChoices, index);
    trend.redraw();
  });
  const names = lines.map(({ name }) => name);
  const chooser = choice("With", names, shown, (index) => {
    shown = index;
    trend.redraw();
  });
  const trend = new Figure({
    id,
    title: `${new Measure(summary).title} against ${keyName(summary, key)}`,
    wide: true,
    controls: [
      lines.length > 1 && chooser.element,
      lines.some(({ cases }) => cases.length > 2) && fitChooser.element,
    ],
    draw: (width) => trendChart(width, key, item(lines, shown), summary, fits),
    legend: () => [
      ...statistics,
      { label: "95% interval of the mean", colour: colours.sky },
      { label: "5th to 95th percentile", colour: colours.paleBlue },
      ...deadlineLegend(summary),
      ...recommendedLegend(summary),
      ...closestFits(key, item(lines, shown), summary, fits).map(({ label, colour, fit }) => ({
        label: `${label} ≈ ${formula(fit)}${new Measure(summary).isTime ? ", in seconds" : ""}`,
        colour,
        shape: "dashes" as const,
      })),
    ],
  });
  return trend.element;
}

function meansFigure(id: string, key: string, lines: Line[], summary: Summary): HTMLElement {
  const measure = new Measure(summary);
  const deadline = summary.deadline?.deadline_s;
  const cases = lines.flatMap((line) => line.cases);
  const styled = lines.map((line, index) => ({
    line,
    label: line.name,
    colour: item(lineColours, index),
    shape: item(lineShapes, index % lineShapes.length),
  }));
  return figure({
    id,
    title: `Mean ${measure.name} against ${keyName(summary, key)}, with 95% intervals`,
    wide: true,
    legend: [...styled, ...deadlineLegend(summary)],
    draw: (width) =>
      chart(width, {
        height: 340,
        xAxis: keyAxis(key, cases, summary),
        yAxis: {
          label: measure.title,
          unit: measure,
          values: [deadline, ...cases.map((one) => measure.of(one).mean)],
        },
        marks: [
          deadlineMark(summary),
          styled.map(({ line, colour, shape }) => {
            const data = points(key, line, measure);
            return [
              Plot.areaY(data, { x: "x", y1: "low", y2: "high", fill: colour, fillOpacity: 0.2, clip: true }),
              Plot.line(data, { x: "x", y: "mean", stroke: colour }),
              Plot.dot(data, { x: "x", y: "mean", fill: colour, symbol: symbol(shape), r: 3.5 }),
            ];
          }),
        ],
      }),
  });
}

export function trendFigures(summary: Summary): HTMLElement[] {
  return numericKeys(summary).flatMap((key, index) => {
    const lines = linesAlong(key, summary);
    const fewLines = lines.length > 1 && lines.length <= lineColours.length;
    return [
      ...(fewLines ? [meansFigure(`means-${index + 1}`, key, lines, summary)] : []),
      trendFigure(`trend-${index + 1}`, key, lines, summary),
    ];
  });
}
