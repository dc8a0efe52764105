import { type State, activities, craneStates } from "../colours";
import { type Report, item } from "../data";
import { choice, html, note, section } from "../dom";
import { Figure } from "../figure";
import { capitalised, clock, percent, seconds } from "../format";
import type { Site } from "../map/site";
import { transport, vehiclePanel } from "./controls";
import { Gantt } from "./gantt";
import { Player } from "./player";
import { Scene, cargoLegend } from "./scene";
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

export function replaySection(report: Report, site: Site | null): HTMLElement {
  const roles = (report.summary.replays ?? []).flatMap((role) => {
    const data = report.replays.find(({ run }) => run === role.run);
    return data ? { ...role, data } : [];
  });
  if (!site || roles.length === 0) {
    return section(
      "replay",
      "Replay",
      note("This study is too large for a replay. 'quaysim replay' writes the trace of a run."),
    );
  }
  const first = Math.max(
    0,
    roles.findIndex(({ role }) => role === "median"),
  );
  const player = new Player(unpack(item(roles, first).data, site, report));
  const allStates = [...new Set([...Object.values(activities), ...Object.values(craneStates)])];
  let states: State[] = [];
  const cut = html("p", { class: "notice", id: "replay-notice" });
  const describe = (run: Run, index: number) => {
    const used = statesIn(run);
    states = allStates.filter((state) => used.has(state));
    cut.textContent = cutWords(run, item(roles, index).run);
  };

  const scene = new Scene(player, site, report);
  const names = roles.map(
    ({ role, run, makespan_s }) =>
      `${role === "run" ? "Run" : `${capitalised(role)}: run`} ${run}, ${seconds(makespan_s)}`,
  );
  const runs = choice("Run", names, first, (index) => {
    const run = unpack(item(roles, index).data, site, report);
    describe(run, index);
    player.load(run);
    map.redraw();
  });
  const map = new Figure({
    id: "replay-map",
    title: "The terminal in motion",
    wide: true,
    controls: [runs.element, ...scene.map.buttons()],
    draw: (width) => scene.map.fit(width),
    snapshot: () => scene.map.snapshot(),
    legend: () => [...cargoLegend, ...states],
  });
  const gantt = new Gantt(player, site.data.quay_cranes.length, () => states);
  const parts = [map.element, transport(player), vehiclePanel(player, scene, site)];
  const view = html("div", { class: site.isLong ? "below" : "beside" }, parts);
  const whole = section("replay", "Replay", cut, view, gantt.figure.element);
  describe(player.run, first);
  // At time 0 the whole fleet is parked, which makes a poor first picture and a poor print.
  player.seek(Math.floor(player.run.until / 3000) * 1000);
  return whole;
}
