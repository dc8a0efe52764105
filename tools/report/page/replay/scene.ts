import { activities, grey, ink, slate } from "../colours";
import { type Box, type Point, type Report, clamp, item } from "../data";
import { setAttributes, svg } from "../dom";
import type { Camera } from "../map/camera";
import type { Site } from "../map/site";
import { SiteMap } from "../map/site_map";
import type { Player } from "./player";
import { Locator, type Position } from "./positions";
import { Ships } from "./ships";
import { type Spell, spellAt } from "./unpack";

const labelStyle = {
  "font-size": 10,
  "text-anchor": "middle",
  fill: ink,
  stroke: "#fff",
  "stroke-width": 3,
  "paint-order": "stroke",
};

/** A strip in the lower part of a station's box for each of its cranes. */
function craneSlots([left, bottom, right, top]: Box, count: number): Box[] {
  const [width, height] = [right - left, top - bottom];
  const step = (0.8 * width) / count;
  return Array.from({ length: count }, (_, crane): Box => {
    const start = left + 0.1 * width + crane * step;
    return [start + 0.05 * step, bottom + 0.12 * height, start + 0.95 * step, bottom + 0.38 * height];
  });
}

/** In pixels. */
const leastLength = 9;

function middleOf({ nose, tail }: Position): Point {
  return [(nose[0] + tail[0]) / 2, (nose[1] + tail[1]) / 2];
}

interface Sprite {
  body: SVGElement;
  label: SVGElement;
  shown?: Spell;
}

/** The AGVs, cranes and vessels on the map. */
export class Scene {
  readonly map: SiteMap;
  positions: Position[] = [];
  private readonly locator: Locator;
  private readonly slots: Box[];
  private readonly ships: Ships | null;
  private cranes: SVGElement[] = [];
  private sprites: Sprite[] = [];
  private readonly ring = svg("circle", { fill: "none", stroke: ink, "stroke-width": 1.5 });
  private picked: number | null = null;
  private breadth = 0;
  private outline = 0;
  private hasRoomForLabels = true;

  constructor(
    private readonly player: Player,
    private readonly site: Site,
    private readonly report: Report,
  ) {
    this.locator = new Locator(site, report.equipment);
    this.ships = report.port && new Ships(site, report.port);
    this.slots = [
      ...site.data.quay_cranes.flatMap(({ box }) => craneSlots(box, 1)),
      ...site.data.yard_blocks.flatMap(({ box }, block) =>
        craneSlots(box, item(report.equipment.gantry_cranes, block)),
      ),
    ];
    this.map = new SiteMap(
      site,
      "Replay",
      (camera) => this.build(camera),
      (pixel) => this.pickAt(pixel),
    );
    player.onChange(() => this.follow());
  }

  private build(camera: Camera): void {
    const length = Math.max(this.report.equipment.length_m * camera.scaleX, leastLength);
    const breadth = clamp(length / 4, 5, 26);
    const shape = { y: -breadth / 2, height: breadth, rx: breadth / 4 };
    this.outline = clamp(breadth / 4, 1.4, 3);
    this.breadth = breadth;
    this.hasRoomForLabels = length > 16;
    this.cranes = this.slots.map((slot) => svg("rect", { ...camera.rectangle(slot), rx: 1 }));
    this.sprites = this.player.run.vehicles.map(({ name }) => ({
      body: svg("rect", { ...shape, "data-vehicle": name }, svg("title", {}, name)),
      label: svg("text", { dy: "0.35em" }),
    }));
    this.ships?.forget();
    this.ring.setAttribute("r", String(length / 2 + 6));
    this.map.overlay.replaceChildren(
      svg("g", {}, this.ships?.element, this.cranes),
      svg(
        "g",
        { "stroke-width": this.outline },
        this.sprites.map(({ body }) => body),
      ),
      this.ring,
      svg(
        "g",
        labelStyle,
        this.sprites.map(({ label }) => label),
      ),
    );
    this.update();
  }

  /** A newly picked AGV is brought into view. */
  private follow(): void {
    const isNew = this.player.picked !== this.picked;
    this.picked = this.player.picked;
    this.update();
    const position = this.positions[this.picked ?? -1];
    if (isNew && position && !this.map.camera.shows([position.nose], -10)) {
      this.map.camera.lookAt(position.nose);
      this.map.redraw();
    }
  }

  private update(): void {
    const { run, time, picked } = this.player;
    this.positions = run.vehicles.map((vehicle) => this.locator.position(vehicle, time));
    this.ships?.update(run.calls, time / 1000, this.map.camera);
    this.cranes.forEach((slot, crane) => {
      const { colour } = spellAt(item(run.cranes, crane), time).state;
      if (slot.getAttribute("fill") !== colour) slot.setAttribute("fill", colour);
    });
    const sharing = new Map<number, number[]>();
    this.positions.forEach(({ place }, vehicle) => {
      if (this.site.isNode(place)) sharing.set(place, [...(sharing.get(place) ?? []), vehicle]);
    });
    this.sprites.forEach((sprite, vehicle) => {
      const position = item(this.positions, vehicle);
      const [first, ...others] = sharing.get(position.place) ?? [vehicle];
      const label = others.length > 0 ? `${others.length + 1} AGVs` : String(vehicle + 1);
      this.place(sprite, position, this.hasRoomForLabels && first === vehicle ? label : "");
      this.paint(sprite, spellAt(item(run.vehicles, vehicle), time));
    });
    const chosen = this.positions[picked ?? -1];
    const [cx, cy] = chosen ? this.map.camera.toScreen(middleOf(chosen)) : [0, 0];
    setAttributes(this.ring, { cx, cy, display: chosen ? "inline" : "none" });
  }

  /** The sprite's origin is the nose. It is to scale, unless that would make it too small to see. */
  private place({ body, label }: Sprite, position: Position, text: string): void {
    const { camera } = this.map;
    const { nose, tail, heading } = position;
    const [[noseX, noseY], [tailX, tailY]] = [camera.toScreen(nose), camera.toScreen(tail)];
    const length = Math.hypot(noseX - tailX, noseY - tailY);
    const drawn = Math.max(length - this.outline, leastLength, this.breadth);
    const [start, width] = [(-(length + drawn) / 2).toFixed(1), drawn.toFixed(1)];
    const degrees = (Math.atan2(-heading[1] * camera.scaleY, heading[0] * camera.scaleX) * 180) / Math.PI;
    const transform = `translate(${noseX.toFixed(1)} ${noseY.toFixed(1)}) rotate(${degrees.toFixed(0)})`;
    const hasItsLength = body.getAttribute("x") === start && body.getAttribute("width") === width;
    if (hasItsLength && body.getAttribute("transform") === transform && label.textContent === text) return;
    body.setAttribute("transform", transform);
    if (!hasItsLength) setAttributes(body, { x: start, width });
    const [x, y] = camera.toScreen(middleOf(position));
    if (label.textContent !== text) label.textContent = text;
    if (!text) return;
    const isUpright = Math.abs(Math.abs(degrees) - 90) < 45 && text.length < 5;
    const aside = this.breadth / 2 + 9;
    setAttributes(label, isUpright ? { x: x + aside + 2, y } : { x, y: y - aside });
  }

  /** Solid with a container and hollow without, so that no colour is needed to tell. */
  private paint(sprite: Sprite, spell: Spell): void {
    if (sprite.shown === spell) return;
    sprite.shown = spell;
    const { state, carrying } = spell;
    // These two are too pale for a thin line on white.
    const edge = state === activities.idle ? grey : state === activities.waiting ? "#c9a92c" : state.colour;
    setAttributes(sprite.body, { fill: carrying ? state.colour : "#fff", stroke: edge });
  }

  private pickAt([x, y]: Point): void {
    const distances = this.positions.map((position) => {
      const [vehicleX, vehicleY] = this.map.camera.toScreen(middleOf(position));
      return Math.hypot(vehicleX - x, vehicleY - y);
    });
    const nearest = Math.min(...distances);
    this.player.pick(
      nearest <= Math.max(20, Number(this.ring.getAttribute("r"))) ? distances.indexOf(nearest) : null,
    );
  }
}

export const cargoLegend = [
  { label: "AGV with a container", colour: slate, shape: "solid" as const },
  { label: "Without", colour: slate, shape: "outline" as const },
];
