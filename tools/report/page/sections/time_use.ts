import * as Plot from "@observablehq/plot";
import { percentTick, rowChart } from "../chart";
import * as colours from "../colours";
import { type Measures, type Members, type Report, item, shownMakespan } from "../data";
import { folded, html, section, table } from "../dom";
import { figure, grid } from "../figure";
import { duration, number, percent } from "../format";

type Part = colours.State & {
  measure: keyof Measures;
  /** A part of it that is shown apart. */ without?: keyof Measures;
};
type Column = [heading: string, measure: keyof Measures];

interface Group {
  id: string;
  title: string;
  machines: Members;
  parts: Part[];
  /** What the time left over is called. */
  rest?: string;
  /** How many machines each member's times are summed over. */
  units?: number[];
  /** For its table, besides the times. */
  columns: Column[];
}

const mostBars = 16;
const mostTableRows = 500;
const broken: Part = { measure: "broken_s", ...colours.activities.broken };

function timeIn({ measure, without }: Part, measures: Measures): number {
  return (measures[measure] ?? 0) - (without ? (measures[without] ?? 0) : 0);
}

function groups({ summary, equipment }: Report): Group[] {
  const order = ["loaded", "empty", "handling", "waiting", "blocked", "charging", "broken", "idle"] as const;
  return [
    {
      id: "agv-time",
      title: "AGVs",
      machines: summary.vehicles,
      parts: order.map((name) => ({ measure: `${name}_s`, ...colours.activities[name] })),
      columns: [
        ["Loaded (m)", "loaded_m"],
        ["Empty (m)", "empty_m"],
        ["Energy used (kWh)", "energy_used_kwh"],
      ],
    },
    {
      id: "quay-crane-time",
      title: "Quay cranes",
      machines: summary.quay_cranes,
      parts: [
        { measure: "working_s", without: "hatch_work_s", label: "Working", colour: colours.green },
        { measure: "hatch_work_s", label: "Hatch covers and travel", colour: colours.blue },
        { measure: "interference_s", label: "Kept from its next job", colour: colours.orange },
        { measure: "no_agv_sent_s", label: "No AGV sent yet", colour: colours.yellow },
        { measure: "agv_in_traffic_s", label: "AGV on its way", colour: colours.sky },
        { measure: "agv_held_at_yard_s", label: "AGV held at the yard", colour: colours.vermilion },
        { measure: "job_not_released_s", label: "Job not released", colour: colours.purple },
        broken,
        { measure: "idle_s", label: "No vessel", colour: colours.grey },
      ],
      rest: "Finished",
      columns: [["Moves an hour", "moves_per_h"]],
    },
    {
      id: "yard-crane-time",
      title: "Yard cranes, by block",
      machines: summary.yard_blocks,
      parts: [
        { measure: "working_s", label: "Working", colour: colours.green },
        { measure: "landside_s", ...colours.craneStates.landside },
        { measure: "interference_s", label: "Waiting for the other crane", colour: colours.vermilion },
        broken,
      ],
      rest: "Idle",
      units: equipment.gantry_cranes,
      columns: [],
    },
  ];
}

/** A bar for the mean and one for each machine; of many, for the most and the least used. */
function bars({ machines, parts, units }: Group) {
  const each = machines.each.map((measures, index) => ({
    label: measures.id,
    times: parts.map((part) => timeIn(part, measures) / (units?.[index] ?? 1)),
  }));
  const meanOf = (part: number) => each.reduce((sum, { times }) => sum + item(times, part), 0) / each.length;
  const mean = {
    label: "Mean",
    times: parts.map((part, index) => (units ? meanOf(index) : timeIn(part, machines.overall))),
  };
  if (each.length <= mostBars) return each.length > 1 ? [mean, ...each] : each;
  each.sort((a, b) => item(b.times, 0) - item(a.times, 0));
  return [mean, ...each.slice(0, 4), ...each.slice(-4)];
}

function timeFigure(group: Group, makespan: number, wide: boolean): HTMLElement {
  const rows = bars(group);
  const states = [...group.parts, ...(group.rest ? [{ label: group.rest, colour: colours.mist }] : [])];
  const pieces = rows.flatMap(({ label, times }, row) => {
    const rest = Math.max(0, makespan - times.reduce((sum, time) => sum + time, 0));
    return states.flatMap((state, part) => {
      const time = times[part] ?? rest;
      const title = `${label}: ${state.label}, ${duration(time)} (${percent(time / makespan)})`;
      return time > 0 ? { row, state, share: time / makespan, fill: state.colour, title } : [];
    });
  });
  const count = group.machines.each.length;
  const labels = rows.map(({ label }) => label);
  return figure({
    id: group.id,
    title: group.title,
    wide,
    legend: states.flatMap((state) => {
      const mean = pieces.find((piece) => piece.row === 0 && piece.state === state);
      return mean ? { ...state, label: `${state.label} ${percent(mean.share)}` } : [];
    }),
    note:
      count > mostBars ? `The mean of all ${count}, then the four most and the four least used.` : undefined,
    draw: (width) =>
      rowChart(width, labels, 22, {
        x: { label: "Share of a mean run", tickFormat: percentTick },
        marks: [Plot.barX(pieces, { y: "row", x: "share", fill: "fill", title: "title" })],
      }),
  });
}

function timeTable({ id, title, machines, parts, columns }: Group): HTMLElement {
  const times = parts.filter(({ measure }) => machines.overall[measure] !== undefined);
  const others = columns.filter(([, measure]) => machines.overall[measure] !== undefined);
  const rows = machines.each
    .slice(0, mostTableRows)
    .map((one) => [
      one.id,
      ...times.map((part) => duration(timeIn(part, one))),
      ...others.map(([, measure]) => number(one[measure])),
    ]);
  const cut = machines.each.length > mostTableRows ? ` (the first ${mostTableRows})` : "";
  return folded(
    `${title}: table${cut}`,
    table(
      `${id}-table`,
      ["Name", ...times.map(({ label }) => label), ...others.map(([heading]) => heading)],
      rows,
    ),
  );
}

export function timeUseSection(report: Report): HTMLElement | null {
  const makespan = shownMakespan(report.summary);
  if (makespan === 0) return null;
  const all = groups(report);
  const figures = all.map((group, index) => timeFigure(group, makespan, index === 0));
  return section(
    "time",
    "Where the time goes",
    html("p", { class: "finding" }, `The bottleneck is ${report.summary.bottleneck.text}.`),
    grid(...figures),
    all.map(timeTable),
  );
}
