// The quay against time.

import * as Plot from "@observablehq/plot";
import { chart, rowLabels } from "../chart";
import { blue, grey, mist, orange, vermilion } from "../colours";
import { type Port, type Timeline, item } from "../data";
import { duration, textWidth } from "../format";
import type { LegendEntry } from "../legend";
import { type Span, timeAxis } from "./over_time";

interface Call {
  id: string;
  berth: number;
  arrival: number;
  berthed: number;
  departed: number;
  overdue: number;
}

const kinds = {
  served: { label: "At the berth", colour: blue },
  overdue: { label: "At the berth, and misses its deadline", colour: vermilion },
  unmeasured: { label: "Arrived in the warm-up", colour: grey },
  waiting: { label: "Waiting", colour: orange },
  warmUp: { label: "Warm-up", colour: mist },
};
const mostWaitingLanes = 5;

function callsOf({ calls }: Timeline, { vessels }: Port): Call[] {
  return calls
    .map(([berth, arrival, berthed, departed, overdue], vessel) => ({
      id: item(vessels, vessel)[0],
      berth,
      arrival,
      berthed,
      departed,
      overdue,
    }))
    .sort((a, b) => a.arrival - b.arrival);
}

/** Gives spans, which come in the order of their starts, each the first lane that is free or soonest so. */
function lanePicker(most: number): (span: Span) => number {
  const ends: number[] = [];
  return ([from, to]) => {
    let lane = ends.findIndex((end) => end <= from);
    if (lane < 0) lane = ends.length < most ? ends.length : ends.indexOf(Math.min(...ends));
    ends[lane] = to;
    return lane;
  };
}

function kindOf(call: Call, warmUp: number): LegendEntry {
  if (call.arrival < warmUp) return kinds.unmeasured;
  return call.overdue > 0 ? kinds.overdue : kinds.served;
}

export function berthPlanLegend(timeline: Timeline, port: Port, warmUp: number): LegendEntry[] {
  const calls = callsOf(timeline, port);
  const used = new Set(calls.map((call) => kindOf(call, warmUp)));
  if (calls.some(({ arrival, berthed }) => berthed > arrival)) used.add(kinds.waiting);
  if (warmUp > 0) used.add(kinds.warmUp);
  return Object.values(kinds).filter((kind) => used.has(kind));
}

export function warmUpBand(warmUp: number, [from, to]: Span): Plot.Markish {
  return warmUp > from
    ? Plot.rectX([from], {
        x1: from,
        x2: Math.min(warmUp, to),
        fill: mist,
        fillOpacity: 0.7,
        ariaLabel: () => "warm-up",
      })
    : null;
}

function story({ id, arrival, berthed, departed, overdue }: Call): string {
  return (
    `${id}: arrives at ${duration(arrival)}, waits ${duration(berthed - arrival)}, leaves at ${duration(departed)}` +
    (overdue > 0 ? `, ${duration(overdue)} after its deadline` : "")
  );
}

/** A row for each berth. Without berths, vessels that are worked at once get a row each. */
export function berthPlan(width: number, timeline: Timeline, port: Port, warmUp: number, span: Span) {
  const freeRow = lanePicker(40);
  const waitingLanes = new Map<number, (span: Span) => number>();
  const all = callsOf(timeline, port).map((call) => {
    const row = port.berths[call.berth]?.rank ?? freeRow([call.berthed, call.departed]);
    const pick = waitingLanes.get(row) ?? lanePicker(mostWaitingLanes);
    waitingLanes.set(row, pick);
    return { ...call, row, lane: call.berthed > call.arrival ? pick([call.arrival, call.berthed]) : -1 };
  });
  const calls = all.filter(({ arrival, departed }) => departed >= span[0] && arrival <= span[1]);
  const names = [...port.berths].sort((a, b) => a.rank - b.rank).map(({ id }) => id);
  const rows = all.reduce((count, { row }) => Math.max(count, row + 1), names.length);
  const lanes = all.reduce((count, { lane }) => Math.max(count, lane + 1), 1);
  const { marginLeft, text } = rowLabels(names.length > 0 ? names : ["Quay"], width);
  const perSecond = (width - marginLeft - 30) / (span[1] - span[0]);
  const inView = ({ berthed, departed }: Call): Span => [
    Math.max(berthed, span[0]),
    Math.min(departed, span[1]),
  ];
  const named = calls.filter(
    (call) => (inView(call)[1] - inView(call)[0]) * perSecond > textWidth(call.id, 11) + 6,
  );
  type Placed = (typeof calls)[number];
  const laneTop = ({ row, lane }: Placed) => row + 0.38 - (lane + 1) * Math.min(0.12, 0.32 / lanes);
  return chart(width, {
    height: 52 + rows * (rows > 8 ? 34 : 60),
    marginTop: 8,
    marginLeft,
    xAxis: timeAxis(span),
    x: { grid: true },
    y: {
      domain: [rows, 0],
      ticks: names.length > 0 ? names.map((_, row) => row + 0.66) : [0.66],
      tickFormat: (middle: number) => text(Math.floor(middle)),
      label: null,
      grid: false,
    },
    marks: [
      warmUpBand(warmUp, span),
      Plot.ruleY(
        Array.from({ length: rows }, (_, row) => row + 1),
        { stroke: grey, strokeWidth: 0.5 },
      ),
      Plot.rect(
        calls.filter(({ lane }) => lane >= 0),
        {
          x1: "arrival",
          x2: "berthed",
          y1: laneTop,
          y2: (call: Placed) => laneTop(call) + Math.min(0.12, 0.32 / lanes),
          insetTop: 0.5,
          fill: orange,
          title: story,
          className: "waiting",
          clip: true,
        },
      ),
      Plot.rect(calls, {
        x1: "berthed",
        x2: (call: Call) => Math.max(call.departed, call.berthed + 2 / perSecond),
        y1: ({ row }: Placed) => row + 0.39,
        y2: ({ row }: Placed) => row + 0.93,
        fill: (call: Call) => kindOf(call, warmUp).colour,
        stroke: "#fff",
        strokeWidth: 0.6,
        title: story,
        className: "berthed",
        clip: true,
      }),
      Plot.text(named, {
        x: (call: Call) => (inView(call)[0] + inView(call)[1]) / 2,
        y: ({ row }: Placed) => row + 0.66,
        text: "id",
        fill: "#fff",
        fontSize: 11,
        pointerEvents: "none",
      }),
    ],
  });
}
