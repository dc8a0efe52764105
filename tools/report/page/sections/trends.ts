// The studied measure against a varied number, as Ma and Hu plot the makespan against the size of the fleet.

import * as Plot from "@observablehq/plot";
import type { Axis } from "../axis";
import { chart, landmark } from "../chart";
import * as colours from "../colours";
import { type Case, type Fit, type Summary, item } from "../data";
import { choice } from "../dom";
import { Figure, figure } from "../figure";
import { counted, number, roundDuration } from "../format";
import type { LegendEntry } from "../legend";
import { Measure, Unit } from "../measure";

const statistics = [
  { name: "max", label: "Maximum", colour: colours.orange, shape: "triangle" },
  { name: "mean", label: "Mean", colour: colours.blue, shape: "dot" },
  { name: "min", label: "Minimum", colour: colours.green, shape: "square" },
] as const;
const lineColours = [
  colours.blue,
  colours.vermilion,
  colours.green,
  colours.orange,
  colours.purple,
  colours.sky,
  colours.ink,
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

export function numericKeys({ keys = [], cases = [] }: Summary): string[] {
  return keys.filter((key) => {
    const values = [...new Set(cases.map((one) => one.values[key]))];
    return key !== "seed" && values.length > 1 && values.every((value) => typeof value === "number");
  });
}

function keyInWords(key: string): string {
  return key === "fleet.size" ? "fleet size" : key;
}

export function keyAxis(key: string, cases: Case[]): Axis {
  const values = cases.map((one) => Number(one.values[key]));
  return {
    label: axisNames[key] ?? key,
    unit: new Unit(units.find(([pattern]) => pattern.test(key))?.[1]),
    values,
    isTight: true,
    isWhole: values.every(Number.isInteger),
    inset: 14,
  };
}

export function recommendedMark({ fleet_size }: Summary): Plot.Markish {
  return fleet_size ? landmark(fleet_size, counted(fleet_size, "AGV"), colours.ink) : null;
}

export function recommendedLegend({ fleet_size }: Summary): LegendEntry[] {
  return fleet_size ? [{ label: "Recommended fleet", colour: colours.ink, shape: "line" }] : [];
}

function linesAlong(key: string, { keys = [], cases = [] }: Summary): Line[] {
  const lines = new Map<string, Line>();
  for (const one of cases) {
    const others = keys
      .filter((other) => other !== key)
      .map((other) => `${other}=${one.values[other] ?? ""}`);
    const name = others.join(", ");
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

function closestFits(key: string, line: Line, { trends = [], cases = [] }: Summary) {
  const first = cases.indexOf(item(line.cases, 0));
  return statistics.flatMap((statistic) => {
    const trend = trends.find(
      (one) => one.key === key && one.statistic === statistic.name && one.cases.includes(first),
    );
    return trend?.fits[0] ? { ...statistic, fit: trend.fits[0] } : [];
  });
}

function symbol(shape: (typeof lineShapes)[number]) {
  return shape === "dot" ? "circle" : shape;
}

function trendChart(width: number, key: string, line: Line, summary: Summary) {
  const measure = new Measure(summary);
  const data = points(key, line, measure);
  const [from, to] = [item(data, 0).x, item(data, data.length - 1).x];
  const steps = Array.from({ length: 121 }, (_, step) => from + ((to - from) * step) / 120);
  return chart(width, {
    height: width > 600 ? 380 : 300,
    xAxis: keyAxis(key, line.cases),
    yAxis: {
      label: measure.title,
      unit: measure,
      values: [summary.deadline?.deadline_s, ...data.flatMap(({ min, max }) => [min, max])],
    },
    marginTop: summary.fleet_size ? 44 : 30,
    marks: [
      Plot.areaY(data, { x: "x", y1: "p5", y2: "p95", fill: colours.paleBlue, fillOpacity: 0.7 }),
      Plot.areaY(data, { x: "x", y1: "low", y2: "high", fill: colours.sky, clip: true }),
      summary.deadline
        ? Plot.ruleY([summary.deadline.deadline_s], { stroke: colours.vermilion, strokeWidth: 1.5 })
        : null,
      recommendedMark(summary),
      closestFits(key, line, summary).map(({ fit, colour }) =>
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
  const featured = item(summary.cases ?? [], summary.featured_case ?? 0);
  let shown = lines.findIndex(({ cases }) => cases.includes(featured));
  const names = lines.map(({ name }) => name);
  const chooser = choice("With", names, shown, (index) => {
    shown = index;
    trend.redraw();
  });
  const { deadline } = summary;
  const trend = new Figure({
    id,
    title: `${new Measure(summary).title} against ${keyInWords(key)}`,
    wide: true,
    controls: [lines.length > 1 && chooser.element],
    draw: (width) => trendChart(width, key, item(lines, shown), summary),
    legend: () => [
      ...statistics,
      { label: "95% interval of the mean", colour: colours.sky },
      { label: "5th to 95th percentile", colour: colours.paleBlue },
      ...(deadline
        ? [
            {
              label: `Deadline, ${roundDuration(deadline.deadline_s)}`,
              colour: colours.vermilion,
              shape: "line" as const,
            },
          ]
        : []),
      ...recommendedLegend(summary),
      ...closestFits(key, item(lines, shown), summary).map(({ label, colour, fit }) => ({
        label: `${label} ≈ ${formula(fit)}`,
        colour,
        shape: "dashes" as const,
      })),
    ],
  });
  return trend.element;
}

function meansFigure(id: string, key: string, lines: Line[], measure: Measure): HTMLElement {
  const cases = lines.flatMap((line) => line.cases);
  const styled = lines.map((line, index) => ({
    line,
    label: line.name,
    colour: item(lineColours, index),
    shape: item(lineShapes, index % lineShapes.length),
  }));
  return figure({
    id,
    title: `Mean ${measure.name} against ${keyInWords(key)}, with 95% intervals`,
    wide: true,
    legend: styled,
    draw: (width) =>
      chart(width, {
        height: 340,
        xAxis: keyAxis(key, cases),
        yAxis: { label: measure.title, unit: measure, values: cases.map((one) => measure.of(one).mean) },
        marks: styled.map(({ line, colour, shape }) => {
          const data = points(key, line, measure);
          return [
            Plot.areaY(data, { x: "x", y1: "low", y2: "high", fill: colour, fillOpacity: 0.2, clip: true }),
            Plot.line(data, { x: "x", y: "mean", stroke: colour }),
            Plot.dot(data, { x: "x", y: "mean", fill: colour, symbol: symbol(shape), r: 3.5 }),
          ];
        }),
      }),
  });
}

export function trendFigures(summary: Summary): HTMLElement[] {
  return numericKeys(summary).flatMap((key, index) => {
    const lines = linesAlong(key, summary);
    const fewLines = lines.length > 1 && lines.length <= lineColours.length;
    return [
      ...(fewLines ? [meansFigure(`means-${index + 1}`, key, lines, new Measure(summary))] : []),
      trendFigure(`trend-${index + 1}`, key, lines, summary),
    ];
  });
}
