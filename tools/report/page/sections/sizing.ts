import * as Plot from "@observablehq/plot";
import { type ChartOptions, chart, percentTick } from "../chart";
import { blue, paleBlue, vermilion } from "../colours";
import type { Case, Summary } from "../data";
import { figure } from "../figure";
import { percent } from "../format";
import type { LegendEntry } from "../legend";
import { plain } from "../measure";
import { featuredCase, keyAxis, nameWithout, recommendedLegend, recommendedMark } from "./trends";

interface Criterion {
  id: string;
  title: string;
  axis: ChartOptions;
  /** The estimate, and the two ends of its band. */
  of: (one: Case) => (number | null | undefined)[];
  legend: LegendEntry[];
  goal?: number;
}

export function costName({ sizing }: Summary): string {
  return typeof sizing?.vessel_cost === "number" ? "Cost of a call" : "Cost of an hour";
}

/** What a case has besides its fleet. */
export function designName(summary: Summary, one = featuredCase(summary)): string {
  return nameWithout("fleet.size", one, summary);
}

export function isRunnerUp({ sizing, keys = [] }: Summary, { values }: Case): boolean {
  return sizing?.runners_up.some((other) => keys.every((key) => other[key] === values[key])) ?? false;
}

function criteria({ sizing }: Summary, cases: Case[]): Criterion[] {
  const goal = sizing?.on_time_share ?? sizing?.confidence;
  const ofCalls = sizing?.on_time_share !== undefined;
  const onTime: Criterion = {
    id: "on-time",
    title: ofCalls ? "Calls that keep their deadlines" : "Chance of keeping the deadline",
    axis: {
      y: { label: ofCalls ? "Calls on time" : "Runs on time", domain: [0, 1], tickFormat: percentTick },
    },
    of: (one) => [one.on_time, one.on_time_low, one.on_time],
    goal,
    legend: [
      { label: ofCalls ? "Share of calls" : "Share of runs", colour: blue, shape: "dot" },
      { label: "Down to the bound that decides", colour: paleBlue },
      ...(goal === undefined
        ? []
        : [{ label: `Wanted, ${percent(goal)}`, colour: vermilion, shape: "line" as const }]),
    ],
  };
  const cost: Criterion = {
    id: "cost",
    title: "Cost of a call",
    axis: {
      yAxis: {
        label: "Cost (currency of the hourly rates)",
        unit: plain,
        values: cases.map((one) => one.cost),
      },
    },
    of: (one) => [one.cost, ...(one.cost_ci95 ?? [])],
    legend: [
      { label: "Mean", colour: blue, shape: "dot" },
      { label: "95% interval", colour: paleBlue },
    ],
  };
  return [onTime, ...(typeof sizing?.vessel_cost === "number" ? [cost] : [])].filter(({ of }) =>
    cases.some((one) => of(one)[0] !== undefined),
  );
}

/** What decided the fleet, besides the studied measure. */
export function sizingFigures(summary: Summary): HTMLElement[] {
  if (!summary.sizing) return [];
  const design = designName(summary);
  const cases = (summary.cases ?? []).filter((one) => designName(summary, one) === design);
  const all = criteria(summary, cases);
  return all.map(({ id, title, axis, of, legend, goal }) => {
    const data = cases.map((one) => {
      const [value, low, high] = of(one);
      return { fleet: Number(one.values["fleet.size"]), value, low, high };
    });
    return figure({
      id,
      title: design ? `${title}, with ${design}` : title,
      wide: all.length === 1,
      note:
        id === "cost" && all.length > 1
          ? "Only a fleet that keeps the deadline can be recommended."
          : undefined,
      legend: [...legend, ...recommendedLegend(summary)],
      draw: (width) =>
        chart(width, {
          marginTop: 44,
          xAxis: keyAxis("fleet.size", cases, summary),
          ...axis,
          marks: [
            Plot.areaY(data, { x: "fleet", y1: "low", y2: "high", fill: paleBlue, clip: true }),
            goal === undefined ? null : Plot.ruleY([goal], { stroke: vermilion, strokeWidth: 1.5 }),
            recommendedMark(summary),
            Plot.line(data, { x: "fleet", y: "value", stroke: blue, marker: "dot" }),
          ],
        }),
    });
  });
}
