import { type Interval, type Summary, shownMakespan } from "../data";
import { html } from "../dom";
import { counted, duration, grainFor, interval, number, percent, roundDuration, unbroken } from "../format";
import { Measure } from "../measure";
import { costName, designName } from "./sizing";

const kinds: Record<Summary["kind"], string> = {
  run: "Simulation study",
  replay: "Replay of one run",
  compare: "Comparison",
  size: "Fleet sizing",
  attribute: "Cost of uncertainty",
};

/** Which case the sections after the comparison are about. Of a pool, only its distribution is of all members. */
export function featuredCaseWords(summary: Summary, isOfOneMember: boolean): string | null {
  const { cases, featured_case, fleet_size, pooled } = summary;
  const featured = cases?.[featured_case ?? 0];
  if (!featured) return null;
  const { name, moreIsBetter } = new Measure(summary);
  const which =
    typeof fleet_size === "number"
      ? "the recommended case"
      : `the case with the ${moreIsBetter ? "highest" : "lowest"} mean ${name}`;
  const member =
    pooled && isOfOneMember
      ? ` Of the ${pooled.count} that it pools, this is the middle one: ${pooled.shown}.`
      : "";
  return `For ${which}: ${featured.name}.${member}`;
}

function headline(name: string, value: string, remark = ""): HTMLElement {
  return html("div", {}, html("dt", {}, name), html("dd", {}, value), html("dd", { class: "note" }, remark));
}

function doubt(range: Interval, format: (value: number) => string): string {
  return range[0] === range[1] ? "" : `95% interval ${interval(range, format)}`;
}

function measureHeadline(name: string, measure: Measure, value: number, range: Interval): HTMLElement {
  const grain = grainFor(range);
  // A tile has no room for the seconds of a long time, nor for a unit in words.
  const isWordy = measure.symbol.includes(" ");
  const shown = isWordy
    ? measure.cell(value, grain)
    : measure.amount(value, Math.abs(value) < 3600 ? grain : 60);
  const remarks = [isWordy && measure.symbol, doubt(range, (end) => unbroken(measure.cell(end, grain)))];
  return headline(name, shown, remarks.filter(Boolean).join(", "));
}

/** The chance is given with the same bound as in the answer. */
function deadlineHeadline({ deadline, cases, featured_case, sizing }: Summary): HTMLElement | null {
  const { on_time, on_time_low } = cases?.[featured_case ?? 0] ?? {};
  const limit = deadline && unbroken(roundDuration(deadline.deadline_s));
  if (on_time !== undefined) {
    const isSampled = typeof on_time_low === "number" && on_time_low > 0 && on_time_low < on_time;
    return headline(
      sizing?.on_time_share === undefined ? `Chance of keeping ${limit ?? ""}` : "Calls on time",
      percent(on_time),
      isSampled ? `95% sure: ${percent(on_time_low)} or more` : "",
    );
  }
  return deadline
    ? headline(
        `Chance of missing ${limit ?? ""}`,
        percent(deadline.miss_chance),
        doubt(deadline.ci95, percent),
      )
    : null;
}

function tailHeadline(summary: Summary, measure: Measure): HTMLElement {
  const stats = measure.of(summary);
  const tail = measure.moreIsBetter ? "p5" : "p95";
  const within = measure.isMakespan ? "end within" : `have at ${measure.moreIsBetter ? "least" : "most"}`;
  return measureHeadline(`95% of runs ${within}`, measure, stats[tail], stats.percentile_ci95[tail]);
}

function headlines(summary: Summary): HTMLElement[] {
  const { fleet_size, delay_s, delay_ci95, quay_cranes, vehicles, vessels, berths } = summary;
  const measure = new Measure(summary);
  const stats = measure.of(summary);
  const varies = stats.min < stats.max;
  const driving = (vehicles.overall.loaded_s ?? 0) / shownMakespan(summary);
  const { column } = summary.measure;
  const featured = summary.cases?.[summary.featured_case ?? 0];
  const candidates = [
    fleet_size !== undefined &&
      headline(
        "Recommended fleet",
        fleet_size ? counted(fleet_size, "AGV") : "None",
        fleet_size ? designName(summary) : "",
      ),
    fleet_size &&
      featured?.cost !== undefined &&
      headline(costName(summary), number(featured.cost, featured.cost < 1000 ? 2 : 0)),
    delay_s !== undefined &&
      delay_ci95 &&
      measureHeadline(
        `${measure.isTime ? "Delay" : "Change"} from uncertainty`,
        measure,
        delay_s,
        delay_ci95,
      ),
    column !== "vessel_on_time_pct" || !summary.sizing
      ? measureHeadline(varies ? `Mean ${measure.name}` : measure.title, measure, stats.mean, stats.ci95)
      : null,
    deadlineHeadline(summary),
    varies && !berths && tailHeadline(summary, measure),
    berths &&
      column !== "vessel_wait_s" &&
      headline("Wait for a berth", duration(vessels?.overall.wait_s), "for each call"),
    berths &&
      column !== "berth_occupancy_pct" &&
      headline("Berths occupied", percent((berths.overall.occupancy_pct ?? 0) / 100), "of the time"),
    column !== "quay_crane_moves_per_h" &&
      headline(
        "Quay crane moves an hour",
        number(vessels?.overall.crane_moves_per_h ?? quay_cranes.overall.moves_per_h),
        "for each crane",
      ),
    driving > 0 && headline("AGVs drive loaded", percent(driving), "of their time"),
  ];
  return candidates.filter((one) => one instanceof HTMLElement).slice(0, 4);
}

const definitions: Partial<Record<string, string>> = {
  makespan_s: "The makespan is the time until the last container is set down.",
  vessel_turnaround_s: "A vessel's turnaround is the time from its arrival to its departure.",
};

/** No line breaks between a number and its unit. */
function keepingUnits(text: string): (string | HTMLElement)[] {
  return text
    .split(/([\d.]+ (?:s|min|h|AGVs?)\b(?: [\d.]+ (?:min|s)\b)*)/)
    .map((part, index) => (index % 2 ? html("span", {}, part) : part));
}

export function overview(summary: Summary): HTMLElement {
  const { scenario, cases } = summary;
  const scope = [
    ...(scenario.vessels ? [counted(scenario.vessels, "vessel")] : []),
    counted(scenario.jobs, "job"),
    counted(scenario.agvs, "AGV"),
    `policy ${scenario.policy}`,
    counted(summary.runs, "run"),
  ];
  const { column } = summary.measure;
  const meaning = [
    definitions[column],
    column.startsWith("vessel_") && "Each run counts with the mean over its calls.",
  ];
  // The first full stop that is not within a case's name ends the lead.
  const lead = /^(?:"[^"]*"|[^"])*?\.(?= [A-Z"])/.exec(summary.answer)?.[0] ?? summary.answer;
  const rest = summary.answer.slice(lead.length);
  const shown = cases ? `Of ${counted(cases.length, "case")}, these figures are for the one with ` : "";
  return html(
    "header",
    {},
    html("p", { class: "kind" }, `quaysim · ${kinds[summary.kind]}`),
    html("h1", {}, scenario.name),
    html(
      "p",
      { class: "answer" },
      keepingUnits(lead),
      rest && html("span", { class: "more" }, keepingUnits(rest)),
    ),
    html("dl", { class: "headlines" }, headlines(summary)),
    html("p", { class: "note" }, [`${shown}${scope.join(", ")}.`, ...meaning].filter(Boolean).join(" ")),
  );
}
