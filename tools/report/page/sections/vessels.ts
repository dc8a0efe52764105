import { chart } from "../chart";
import { blue, green, paleBlue, vermilion } from "../colours";
import {
  type Measures,
  type Members,
  type Port,
  type Report,
  type Steps,
  type Timeline,
  item,
} from "../data";
import { type Child, choice, facts, folded, html, note, section, table } from "../dom";
import { Figure, grid } from "../figure";
import { counted, duration, number, percent, roundDuration } from "../format";
import { plain } from "../measure";
import { RunChoice, tracedRuns } from "../traced_runs";
import { berthPlan, berthPlanLegend, warmUpBand } from "./berth_plan";
import { type Span, limitLine, stepArea, timeAxis, toTheEnd } from "./over_time";

type Format = (value: number | null | undefined) => string;
type Column = [heading: string, measure: keyof Measures, format: Format];

const share: Format = (value) => percent(typeof value === "number" ? value / 100 : value);
const whole: Format = (value) => number(value, 0);
const callColumns: Column[] = [
  ["Moves", "moves", whole],
  ["Arrives at", "arrival_s", duration],
  ["Wait", "wait_s", duration],
  ["Berth time", "berth_time_s", duration],
  ["Turnaround", "turnaround_s", duration],
  ["Moves an hour at the berth", "berth_moves_per_h", number],
  ["Moves an hour for each crane", "crane_moves_per_h", number],
  ["On time", "on_time_pct", share],
];
const berthColumns: Column[] = [
  ["Calls", "calls", number],
  ["Occupied", "occupancy_pct", share],
  ["Wait", "wait_s", duration],
  ["Berth time", "berth_time_s", duration],
  ["Moves an hour", "moves_per_h", number],
];
const mostOpenRows = 20;
const mostTableRows = 500;
/** More than this many calls are also offered a part at a time. */
const callsInView = 40;

function memberTable(
  id: string,
  noun: string,
  title: string,
  { each, overall }: Members,
  all: Column[],
): Child[] {
  const columns = all.filter(([, measure]) => overall[measure] !== undefined);
  const rows = each
    .slice(0, mostTableRows)
    .map((one) => [one.id, ...columns.map(([, measure, format]) => format(one[measure]))]);
  const shown = table(id, [noun, ...columns.map(([heading]) => heading)], rows);
  const cut = each.length > mostTableRows ? ` (the first ${mostTableRows})` : "";
  return each.length > mostOpenRows
    ? [folded(`${title}: table${cut}`, shown)]
    : [html("h3", {}, title), shown];
}

function averages({ summary }: Report, { overall }: Members): HTMLElement {
  const { measures, berths } = summary;
  const all: [string, number | null | undefined, Format][] = [
    ["Wait", overall.wait_s, duration],
    ["Berth time", overall.berth_time_s, duration],
    ["Turnaround", overall.turnaround_s, duration],
    ["Moves an hour at the berth", overall.berth_moves_per_h, number],
    ["Calls on time", overall.on_time_pct, share],
    ["Berths occupied", berths?.overall.occupancy_pct, share],
    ["Boxes in the yard", measures.yard_mean_stock, whole],
    ["At the peak", measures.yard_peak_stock, whole],
  ];
  return facts(
    all.flatMap(([name, value, format]): [string, string][] =>
      value === undefined ? [] : [[name, format(value)]],
    ),
  );
}

/** The whole run, and then parts of whole days or hours. */
function spansOf(end: number, calls: number): Span[] {
  if (calls <= callsInView) return [];
  const wanted = (end * callsInView) / 2 / calls;
  const unit = [604_800, 86_400, 3600].find((one) => one <= wanted) ?? 60;
  const length = Math.max(unit * Math.round(wanted / unit), unit * Math.ceil(end / 200 / unit));
  return Array.from({ length: Math.ceil(end / length) }, (_, part) => [part * length, (part + 1) * length]);
}

function timelineFigures(report: Report, port: Port): HTMLElement | null {
  const traced = tracedRuns(report);
  if (traced.length === 0) return null;
  const warmUp = report.summary.scenario.warm_up_s ?? 0;
  const figures: Figure[] = [];
  const redraw = () => figures.forEach((figure) => figure.redraw());
  const runs = new RunChoice(traced, redraw);
  const spans = spansOf(Math.max(...traced.map(({ data }) => data.timeline.end_s)), port.vessels.length);
  let part = 0;
  const names = spans.map((ends) => ends.map(roundDuration).join(" to "));
  const parts = choice("Span", ["Whole run", ...names], part, (index) => {
    part = index;
    redraw();
  });
  const span = (): Span => (part > 0 ? item(spans, part - 1) : [0, Math.max(runs.data.timeline.end_s, 1)]);
  const count =
    (
      label: string,
      steps: (timeline: Timeline) => Steps | undefined,
      limit: number | null,
      fill: string,
      stroke: string,
    ) =>
    (width: number) => {
      const { timeline } = runs.data;
      const data = toTheEnd(steps(timeline) ?? [[0, 0]], timeline);
      return chart(width, {
        height: 230,
        xAxis: timeAxis(span()),
        yAxis: { label, unit: plain, values: [0, limit, ...data.map(([, value]) => value)], isWhole: true },
        marks: [warmUpBand(warmUp, span()), stepArea(data, fill, stroke), limitLine(limit, vermilion)],
      });
    };
  figures.push(
    new Figure({
      id: "berth-plan",
      title: "Berth plan of one run",
      wide: true,
      controls: [runs.element, spans.length > 1 && parts.element],
      draw: (width) => berthPlan(width, runs.data.timeline, port, warmUp, span()),
      legend: () => berthPlanLegend(runs.data.timeline, port, warmUp),
    }),
  );
  if (port.berths.length > 0) {
    const { yard_capacity: capacity, berths } = port;
    const limit = (label: string) => ({ label, colour: vermilion, shape: "dashes" as const });
    figures.push(
      new Figure({
        id: "yard-stock",
        title: "The yard's stock in that run",
        draw: count("Boxes", ({ stock }) => stock, capacity, "#bfe6da", green),
        legend: capacity === null ? [] : [limit(`Capacity, ${number(capacity, 0)}`)],
      }),
      new Figure({
        id: "berths-in-use",
        title: "Berths in use in that run",
        draw: count("Berths", ({ berths_in_use }) => berths_in_use, berths.length, paleBlue, blue),
        legend: [limit(counted(berths.length, "berth"))],
      }),
    );
  }
  return grid(...figures.map(({ element }) => element));
}

/** A call without a deadline is neither on time nor late. */
function withOwnDeadlines({ each, overall }: Members, port: Port): Members {
  const hasDeadline = (call: number) => item(port.vessels, call)[3];
  return {
    overall,
    each: each.map((one, call) => (hasDeadline(call) ? one : { ...one, on_time_pct: null })),
  };
}

export function vesselsSection(report: Report): HTMLElement | null {
  const { summary, port } = report;
  const { vessels, berths, scenario } = summary;
  if (!port || !vessels) return null;
  const warmUp = scenario.warm_up_s
    ? ` Those that arrive in the warm-up of ${roundDuration(scenario.warm_up_s)} are left out.`
    : "";
  return section(
    "vessels",
    berths ? "Vessels, berths and yard" : "Vessels",
    averages(report, vessels),
    note(`These are means over ${report.summary.runs > 1 ? "the runs and " : ""}the calls.${warmUp}`),
    timelineFigures(report, port),
    berths ? memberTable("berths-table", "Berth", "Each berth, in a mean run", berths, berthColumns) : null,
    memberTable(
      "calls-table",
      "Vessel",
      "Each call, in a mean run",
      withOwnDeadlines(vessels, port),
      callColumns,
    ),
  );
}
