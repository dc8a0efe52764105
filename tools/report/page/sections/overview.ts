import type { Interval, Summary } from "../data";
import { html } from "../dom";
import { clock, counted, decimalsFor, interval, number, percent, seconds, unbroken } from "../format";

const kinds: Record<Summary["kind"], string> = {
  run: "Simulation study",
  replay: "Replay of one run",
  compare: "Comparison",
  size: "Fleet sizing",
  attribute: "Cost of uncertainty",
};

/** Which case the sections after the comparison are about. */
export function featuredCaseWords({ cases, featured_case, fleet_size }: Summary): string | null {
  const featured = cases?.[featured_case ?? 0];
  if (!featured) return null;
  return typeof fleet_size === "number"
    ? `With the recommended fleet of ${counted(fleet_size, "AGV")}.`
    : `For the case with the lowest mean makespan: ${featured.label}.`;
}

function headline(name: string, value: string, remark = ""): HTMLElement {
  return html("div", {}, html("dt", {}, name), html("dd", {}, value), html("dd", { class: "note" }, remark));
}

function doubt(range: Interval, format: (value: number) => string): string {
  return range[0] === range[1] ? "" : `95% interval ${interval(range, format)}`;
}

function timeHeadline(name: string, time: number, range: Interval): HTMLElement {
  const decimals = decimalsFor(range);
  const remark = doubt(range, (end) => number(end, decimals)) || `${clock(time * 1000)} (h:mm:ss)`;
  return headline(name, seconds(time, decimals), remark);
}

function headlines(summary: Summary): HTMLElement[] {
  const { makespan_s: makespan, deadline, fleet_size, delay_s, delay_ci95, quay_cranes, vehicles } = summary;
  const varies = makespan.min < makespan.max;
  const driving = (vehicles.overall.loaded_s ?? 0) / makespan.mean;
  const candidates = [
    fleet_size !== undefined &&
      headline("Recommended fleet", fleet_size ? counted(fleet_size, "AGV") : "None"),
    delay_s !== undefined && delay_ci95 && timeHeadline("Delay from uncertainty", delay_s, delay_ci95),
    timeHeadline(varies ? "Mean makespan" : "Makespan", makespan.mean, makespan.ci95),
    deadline &&
      headline(
        `Chance of missing ${unbroken(seconds(deadline.deadline_s, deadline.deadline_s % 1 ? 1 : 0))}`,
        percent(deadline.miss_chance),
        doubt(deadline.ci95, percent),
      ),
    varies && timeHeadline("95% of runs end within", makespan.p95, makespan.percentile_ci95.p95),
    headline("Quay crane moves an hour", number(quay_cranes.overall.moves_per_h), "for each crane"),
    driving > 0 && headline("AGVs drive loaded", percent(driving), "of their time"),
  ];
  return candidates.filter((one) => one instanceof HTMLElement).slice(0, 4);
}

/** No line breaks between a number and its unit. */
function keepingUnits(text: string): (string | HTMLElement)[] {
  return text
    .split(/([\d.]+ (?:s|min|h|AGVs?)\b)/)
    .map((part, index) => (index % 2 ? html("span", {}, part) : part));
}

export function overview(summary: Summary): HTMLElement {
  const { scenario, cases } = summary;
  const scope = [
    counted(scenario.jobs, "job"),
    counted(scenario.agvs, "AGV"),
    `policy ${scenario.policy}`,
    counted(summary.runs, "run"),
  ];
  const shown = cases ? `Of ${counted(cases.length, "case")}, these figures are for the one with ` : "";
  return html(
    "header",
    {},
    html("p", { class: "kind" }, `quaysim · ${kinds[summary.kind]}`),
    html("h1", {}, scenario.name),
    html("p", { class: "answer" }, keepingUnits(summary.answer)),
    html("dl", { class: "headlines" }, headlines(summary)),
    html(
      "p",
      { class: "note" },
      `${shown}${scope.join(", ")}. The makespan is the time until the last container is set down.`,
    ),
  );
}
