// Ticks at round values, in hours and minutes for long times, and only as many as their labels leave room for.

import type * as Plot from "@observablehq/plot";
import { longTime, plainNumber, roundDuration, textWidth } from "./format";
import type { Unit } from "./measure";

export interface Axis {
  label: string;
  unit: Unit;
  /** All that it must reach. */
  values: (number | null | undefined)[];
  /** Whether it ends at the outermost values. Otherwise it goes on to the next ticks. */
  isTight?: boolean;
  isWhole?: boolean;
  inset?: number;
}

const week = 604_800;
const clockSteps = [
  1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800,
];

/** Rising, from about a fiftieth of the span. */
function roundSteps(span: number, inHours: boolean): number[] {
  const decades = (first: number, count: number) =>
    Array.from({ length: count }, (_, power) => [1, 2, 5].map((digit) => digit * first * 10 ** power)).flat();
  const steps = inHours
    ? [...decades(0.001, 3), ...clockSteps, ...decades(week, 6)]
    : decades(10 ** Math.floor(Math.log10(span / 50)), 4);
  return steps.filter((step) => step >= span / 50);
}

function extent({ values, isWhole }: Axis): [number, number] {
  const known = values.filter((value): value is number => Number.isFinite(value));
  if (known.length === 0) return [0, 1];
  const low = known.reduce((a, b) => Math.min(a, b));
  const high = known.reduce((a, b) => Math.max(a, b));
  if (high - low >= 0.001) return [low, high];
  const pad = isWhole ? 1 : Math.max(0.02 * Math.abs(low), 1);
  return [low >= 0 ? Math.max(0, low - pad) : low - pad, high + pad];
}

export interface Ticks {
  scale: Plot.ScaleOptions & { ticks: number[]; domain: [number, number] };
  /** In pixels. */
  widestLabel: number;
}

/** For an axis of so many pixels. */
export function ticksOf(axis: Axis, pixels: number, direction: "x" | "y"): Ticks {
  const [low, high] = extent(axis);
  const inHours = axis.unit.isTime && Math.max(-low, high) >= longTime;
  const tickFormat = inHours ? roundDuration : plainNumber;
  const symbol = inHours ? "" : axis.unit.symbol;
  const label = symbol ? `${axis.label} (${symbol})` : axis.label;
  const withStep = (step: number, isTight = axis.isTight): Ticks => {
    const first = isTight ? Math.ceil(low / step - 1e-9) : Math.floor(low / step + 1e-9);
    const last = isTight ? Math.floor(high / step + 1e-9) : Math.ceil(high / step - 1e-9);
    const ticks = Array.from({ length: last - first + 1 }, (_, tick) => (first + tick) * step);
    const domain: [number, number] = isTight ? [low, high] : [first * step, last * step];
    return {
      scale: { type: "linear", label, domain, ticks, tickFormat, inset: axis.inset },
      widestLabel: Math.max(0, ...ticks.map((tick) => textWidth(tickFormat(tick)))),
    };
  };
  const steps = roundSteps(high - low, inHours).filter((step) => !axis.isWhole || step >= 1);
  const fits = (step: number) => {
    const { scale, widestLabel } = withStep(step);
    const room = (pixels * step) / (scale.domain[1] - scale.domain[0]);
    return scale.ticks.length <= 2 || room >= (direction === "y" ? 34 : Math.max(widestLabel + 22, 48));
  };
  const step = steps.find(fits) ?? high - low;
  const found = withStep(step);
  return found.scale.ticks.length < 2 ? withStep(step, false) : found;
}
