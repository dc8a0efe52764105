// What the charts over the time of one run share.

import * as Plot from "@observablehq/plot";
import type { Axis } from "../axis";
import { type Steps, type Timeline, item } from "../data";
import { time } from "../measure";

export type Span = [from: number, to: number];

export function timeAxis(values: Span): Axis {
  return { label: "Time", unit: time, values, isTight: true };
}

/** With a last point at the run's end, to draw as "step-after". */
export function toTheEnd(steps: Steps, { end_s }: Timeline): Steps {
  return [...steps, [end_s, item(steps, steps.length - 1)[1]]];
}

export function stepArea(steps: Steps, fill: string, stroke: string): Plot.Markish {
  const shape = { x: "0", y: "1", curve: "step-after", clip: true } as const;
  return [Plot.areaY(steps, { ...shape, fill }), Plot.lineY(steps, { ...shape, stroke, strokeWidth: 1.2 })];
}

export function limitLine(value: number | null, stroke: string): Plot.Markish {
  return value === null ? null : Plot.ruleY([value], { stroke, strokeDasharray: "4 3", strokeWidth: 1.5 });
}

/** A count that changes too often to draw comes as means, which are not whole. */
export function isAveraged(...counts: Steps[]): boolean {
  return counts.some((steps) => steps.some(([, value]) => !Number.isInteger(value)));
}
