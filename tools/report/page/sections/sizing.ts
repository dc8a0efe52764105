import * as Plot from "@observablehq/plot";
import { chart, percentTick } from "../chart";
import { blue, paleBlue, vermilion } from "../colours";
import type { Case, Summary } from "../data";
import { figure } from "../figure";
import { percent } from "../format";
import type { LegendEntry } from "../legend";
import { keyAxis, recommendedLegend, recommendedMark } from "./trends";

interface Criterion {
  id: string;
  title: string;
  y: Plot.ScaleOptions;
  /** The estimate, and the two ends of its band. */
  of: (one: Case) => (number | null | undefined)[];
  legend: LegendEntry[];
  goal?: number;
}

function criteria({ cases, sizing }: Summary): Criterion[] {
  const onTime: Criterion = {
    id: "on-time",
    title: "Chance of keeping the deadline",
    y: { label: "Runs on time", domain: [0, 1], tickFormat: percentTick },
    of: (one) => [one.on_time, one.on_time_low, one.on_time],
    goal: sizing?.confidence,
    legend: [
      { label: "Share of runs", colour: blue, shape: "dot" },
      { label: "Down to the 95% bound, which decides", colour: paleBlue },
      ...(sizing?.confidence === undefined
        ? []
        : [{ label: `Wanted, ${percent(sizing.confidence)}`, colour: vermilion, shape: "line" as const }]),
    ],
  };
  const cost: Criterion = {
    id: "cost",
    title: "Cost of a call",
    y: { label: "Cost (currency of the hourly rates)", nice: true },
    of: (one) => [one.cost, ...(one.cost_ci95 ?? [])],
    legend: [
      { label: "Mean", colour: blue, shape: "dot" },
      { label: "95% interval", colour: paleBlue },
    ],
  };
  return [onTime, cost].filter(({ of }) => cases?.some((one) => of(one)[0] !== undefined));
}

/** What decided the fleet, besides its makespan. */
export function sizingFigures(summary: Summary): HTMLElement[] {
  const { cases = [] } = summary;
  const all = criteria(summary);
  return all.map(({ id, title, y, of, legend, goal }) => {
    const data = cases.map((one) => {
      const [value, low, high] = of(one);
      return { fleet: Number(one.values["fleet.size"]), value, low, high };
    });
    return figure({
      id,
      title,
      wide: all.length === 1,
      note:
        id === "cost" && all.length > 1
          ? "Only a fleet that keeps the deadline can be recommended."
          : undefined,
      legend: [...legend, ...recommendedLegend(summary)],
      draw: (width) =>
        chart(width, {
          marginTop: 44,
          marginLeft: data.some(({ value }) => (value ?? 0) >= 1e5) ? 76 : 54,
          x: keyAxis("fleet.size", cases, width),
          y,
          marks: [
            Plot.areaY(data, { x: "fleet", y1: "low", y2: "high", fill: paleBlue }),
            goal === undefined ? null : Plot.ruleY([goal], { stroke: vermilion, strokeWidth: 1.5 }),
            recommendedMark(summary),
            Plot.line(data, { x: "fleet", y: "value", stroke: blue, marker: "dot" }),
          ],
        }),
    });
  });
}
