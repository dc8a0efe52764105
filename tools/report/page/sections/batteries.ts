import * as Plot from "@observablehq/plot";
import { chart } from "../chart";
import { blue, orange, paleBlue, purple, vermilion } from "../colours";
import type { Report } from "../data";
import { facts, note, section } from "../dom";
import { Figure, grid } from "../figure";
import { counted, duration, number, percent } from "../format";
import { Unit, plain } from "../measure";
import { RunChoice, tracedRuns } from "../traced_runs";
import { type Span, isAveraged, limitLine, stepArea, timeAxis, toTheEnd } from "./over_time";

type Battery = NonNullable<Report["equipment"]["battery"]>;

function figuresOfRun(
  report: Report,
  { capacity_kwh, reserve, charging_places }: Battery,
): HTMLElement | null {
  const traced = tracedRuns(report);
  if (traced.length === 0) return null;
  const runs = new RunChoice(traced, () => [charge, chargers].forEach((figure) => figure.redraw()));
  const span = (): Span => [0, Math.max(runs.data.timeline.end_s, 1)];
  const charge: Figure = new Figure({
    id: "battery-charge",
    title: "Charge in one run",
    controls: [runs.element],
    legend: [
      { label: "Mean of the fleet", colour: blue, shape: "line" },
      { label: "Emptiest to fullest", colour: paleBlue },
      { label: `Reserve, ${percent(reserve)}`, colour: vermilion, shape: "dashes" },
    ],
    draw: (width) => {
      const data = (runs.data.timeline.charge ?? []).map(([time, ...charges]) => [
        time,
        ...charges.map((kwh) => (100 * kwh) / capacity_kwh),
      ]);
      return chart(width, {
        xAxis: timeAxis(span()),
        yAxis: {
          label: "Charge",
          unit: new Unit("%"),
          values: [0, 100, ...data.map(([, lowest]) => lowest)],
        },
        marks: [
          Plot.areaY(data, { x: "0", y1: "1", y2: "3", fill: paleBlue }),
          limitLine(100 * reserve, vermilion),
          Plot.lineY(data, { x: "0", y: "2", stroke: blue, strokeWidth: 2, className: "mean" }),
        ],
      });
    },
  });
  const counts = () => {
    const { timeline } = runs.data;
    return {
      charging: toTheEnd(timeline.charging ?? [[0, 0]], timeline),
      waiting: toTheEnd(timeline.charger_queue ?? [[0, 0]], timeline),
    };
  };
  const chargers: Figure = new Figure({
    id: "charger-use",
    title: "The chargers in that run",
    legend: () => [
      {
        label: `At a charger${isAveraged(counts().charging) ? ", as means over short spans" : ""}`,
        colour: purple,
      },
      { label: "In line for one", colour: orange, shape: "line" },
      { label: counted(charging_places, "place"), colour: vermilion, shape: "dashes" },
    ],
    draw: (width) => {
      const { charging, waiting } = counts();
      return chart(width, {
        xAxis: timeAxis(span()),
        yAxis: {
          label: "AGVs",
          unit: plain,
          values: [0, charging_places, ...waiting.map(([, count]) => count)],
          isWhole: true,
        },
        marks: [
          stepArea(charging, "#ebc9dc", purple),
          limitLine(charging_places, vermilion),
          Plot.lineY(waiting, { x: "0", y: "1", curve: "step-after", stroke: orange }),
        ],
      });
    },
  });
  return grid(charge.element, chargers.element);
}

export function batteriesSection(report: Report): HTMLElement | null {
  const { battery } = report.equipment;
  if (!battery) return null;
  const { measures, vehicles, scenario } = report.summary;
  const { overall } = vehicles;
  const full = (charge?: number | null) => percent((charge ?? 0) / battery.capacity_kwh);
  const peak = measures.peak_charging_kw ?? 0;
  return section(
    "batteries",
    "Batteries",
    facts([
      ["Energy used", `${number(scenario.agvs * (overall.energy_used_kwh ?? 0), 0)} kWh`],
      ["Charge at the start", full(overall.initial_charge_kwh)],
      ["At the end", full(overall.final_charge_kwh)],
      ["Charges for each AGV", number(overall.charges)],
      ["In line, for each AGV", duration(overall.charger_queue_s)],
      ["Chargers in use", percent((measures.charger_use_pct ?? 0) / 100)],
      ...(peak > 0 ? [["Peak power", `${number(peak, 0)} kW`] as [string, string]] : []),
    ]),
    report.summary.runs > 1 ? note("These are means over the runs.") : null,
    figuresOfRun(report, battery),
  );
}
