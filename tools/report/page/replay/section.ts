import { type State, activities, craneStates } from "../colours";
import { type Report } from "../data";
import { html, note, section } from "../dom";
import { Figure } from "../figure";
import { clock, percent } from "../format";
import type { Site } from "../map/site";
import { RunChoice, tracedRuns } from "../traced_runs";
import { transport, vehiclePanel } from "./controls";
import { Gantt } from "./gantt";
import { Player } from "./player";
import { Scene, cargoLegend } from "./scene";
import { hullColour } from "./ships";
import { type Run, unpack } from "./unpack";

function statesIn({ vehicles, cranes }: Run): Set<State> {
  const states = new Set<State>();
  for (const { spells } of [...vehicles, ...cranes]) for (const { state } of spells) states.add(state);
  return states;
}

function cutWords({ until, makespan }: Run, run: number): string {
  if (until >= makespan) return "";
  return (
    `To keep this file small, the replay is cut short: it stops at ${clock(until)} of ${clock(makespan)}, ` +
    `after ${percent(until / makespan)} of the run. 'quaysim replay --run ${run}' writes the whole trace.`
  );
}

/** At time 0 or between calls the whole fleet is parked, which makes a poor first picture and a poor print. */
function openingTime({ until, calls }: Run): number {
  const third = until / 3000;
  const middles = calls
    .map(([, , berthed, departed]) => (berthed + departed) / 2)
    .filter((middle) => middle < until / 1000)
    .sort((a, b) => Math.abs(a - third) - Math.abs(b - third));
  return Math.floor(middles[0] ?? third) * 1000;
}

export function replaySection(report: Report, site: Site | null): HTMLElement {
  const traced = tracedRuns(report);
  if (!site || traced.length === 0) {
    return section(
      "replay",
      "Replay",
      note("This study is too large for a replay. 'quaysim replay' writes the trace of a run."),
    );
  }
  const runs = new RunChoice(traced, () => {
    const run = unpack(runs.data, site, report);
    describe(run);
    player.load(run);
    map.redraw();
  });
  const player: Player = new Player(unpack(runs.data, site, report));
  const allStates = [...new Set([...Object.values(activities), ...Object.values(craneStates)])];
  let states: State[] = [];
  const cut = html("p", { class: "notice", id: "replay-notice" });
  const describe = (run: Run) => {
    const used = statesIn(run);
    states = allStates.filter((state) => used.has(state));
    cut.textContent = cutWords(run, runs.data.run);
  };

  const scene = new Scene(player, site, report);
  const map: Figure = new Figure({
    id: "replay-map",
    title: "The terminal in motion",
    wide: true,
    controls: [runs.element, ...scene.map.buttons()],
    draw: (width) => scene.map.fit(width),
    snapshot: () => scene.map.snapshot(),
    legend: () => [
      ...cargoLegend,
      ...states,
      ...(report.port ? [{ label: "Vessel", colour: hullColour }] : []),
    ],
  });
  const gantt = new Gantt(player, site.data.quay_cranes.length, () => states);
  const parts = [map.element, transport(player), vehiclePanel(player, scene, site)];
  const view = html("div", { class: site.isLong ? "below" : "beside" }, parts);
  const whole = section("replay", "Replay", cut, view, gantt.figure.element);
  describe(player.run);
  player.seek(openingTime(player.run));
  return whole;
}
