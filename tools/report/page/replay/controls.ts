import { item } from "../data";
import { button, choice, facts, html } from "../dom";
import { clock, number } from "../format";
import type { Site } from "../map/site";
import type { Player } from "./player";
import type { Scene } from "./scene";
import { lastBy } from "./unpack";

const speeds = [1, 5, 20, 60, 300, 1000, 10_000];
const secondsByKey: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -60,
  PageUp: 60,
};

function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Play, speed and the time slider. */
export function transport(player: Player): HTMLElement {
  const play = button("Play", () => player.toggle(), { id: "play", class: "primary" });
  const slider = html("input", {
    id: "scrubber",
    type: "range",
    min: 0,
    step: "any",
    "aria-label": "Time in seconds",
  });
  const readout = html("span", { id: "clock" });
  slider.addEventListener("input", () => player.seek(Math.round(slider.valueAsNumber * 1000)));
  slider.addEventListener("keydown", (event) => {
    const step = secondsByKey[event.key];
    if (step !== undefined) player.seek(player.time + step * (event.shiftKey ? 10_000 : 1000));
    else if (event.key === " ") player.toggle();
    else return;
    event.preventDefault();
  });
  const speed = choice(
    "Speed",
    speeds.map((factor) => `${number(factor, 0)}×`),
    speeds.indexOf(player.speed),
    (index) => {
      player.speed = item(speeds, index);
    },
  );
  player.onChange(() => {
    setText(play, player.isPlaying ? "Pause" : "Play");
    slider.max = String(player.run.until / 1000);
    slider.valueAsNumber = player.time / 1000;
    setText(readout, `${clock(player.time)} of ${clock(player.run.until)}`);
  });
  return html("div", { class: "transport" }, play, slider, readout, speed.element);
}

const detailNames = ["Doing", "Waiting for", "Since", "Job", "Container", "Place", "Position"] as const;

function detailsOf(
  picked: number,
  player: Player,
  scene: Scene,
  site: Site,
): Record<(typeof detailNames)[number], string> {
  const vehicle = item(player.run.vehicles, picked);
  const spell = lastBy(vehicle.starts, player.time);
  const { state, job, carrying, waitsFor = "" } = item(vehicle.spells, spell);
  const { place, nose } = item(scene.positions, picked);
  const [x, y] = site.asTyped(nose);
  let jobWords = "None";
  if (job) {
    const [id, isLoad, crane, block] = job;
    const [quay, yard] = [item(site.data.quay_cranes, crane).id, item(site.data.yard_blocks, block).id];
    jobWords = isLoad ? `${id}: load from ${yard} to ${quay}` : `${id}: discharge from ${quay} to ${yard}`;
  }
  return {
    Doing: state.label,
    "Waiting for": waitsFor || "–",
    Since: clock(item(vehicle.starts, spell)),
    Job: jobWords,
    Container: carrying ? "On board" : "None",
    Place: site.name(place),
    Position: `x ${number(x)} m, y ${number(y)} m`,
  };
}

/** The picked AGV's job, and what it waits for. */
export function vehiclePanel(player: Player, scene: Scene, site: Site): HTMLElement {
  const names = player.run.vehicles.map(({ name }) => name);
  const picker = choice("AGV", ["None", ...names], 0, (index) => player.pick(index > 0 ? index - 1 : null));
  const values = detailNames.map((name) => ({ name, element: html("span") }));
  const hint = html("p", { class: "note" }, "Or click one on the map or the chart.");
  const details = facts(values.map(({ name, element }) => [name, element]));
  const panel = html("aside", { id: "vehicle", class: "vacant" }, picker.element, hint, details);
  let shown: number | null = null;
  player.onChange(() => {
    const { picked } = player;
    if (picked !== shown) {
      shown = picked;
      picker.list.selectedIndex = (picked ?? -1) + 1;
      panel.classList.toggle("vacant", picked === null);
    }
    const now = picked === null ? null : detailsOf(picked, player, scene, site);
    for (const { name, element } of values) setText(element, now?.[name] ?? "–");
  });
  return panel;
}
