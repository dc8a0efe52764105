import { activities, grey, ink, slate } from "../colours";
import { type Box, type Point, type Report, clamp, item } from "../data";
import { setAttributes, svg } from "../dom";
import type { Camera } from "../map/camera";
import type { Site } from "../map/site";
import { SiteMap } from "../map/site_map";
import type { Player } from "./player";
import { type Position, positionsAt } from "./positions";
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

interface Sprite {
  body: SVGElement;
  label: SVGElement;
  shown?: Spell;
}

/** The AGVs and cranes on the map. */
export class Scene {
  readonly map: SiteMap;
  positions: Position[] = [];
  private readonly slots: Box[];
  private cranes: SVGElement[] = [];
  private sprites: Sprite[] = [];
  private readonly ring = svg("circle", { fill: "none", stroke: ink, "stroke-width": 1.5 });
  private picked: number | null = null;
  private breadth = 0;
  private hasRoomForLabels = true;

  constructor(
    private readonly player: Player,
    private readonly site: Site,
    private readonly report: Report,
  ) {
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
    const length = clamp(0.85 * this.report.equipment.length_m * camera.scaleX, 9, 90);
    const breadth = Math.max(5, length / 3.4);
    const shape = { x: -length / 2, y: -breadth / 2, width: length, height: breadth, rx: breadth / 4 };
    this.breadth = breadth;
    this.hasRoomForLabels = length > 14;
    this.cranes = this.slots.map((slot) => svg("rect", { ...camera.rectangle(slot), rx: 1 }));
    this.sprites = this.player.run.vehicles.map(({ name }) => ({
      body: svg("rect", { ...shape, "data-vehicle": name }, svg("title", {}, name)),
      label: svg("text", { dy: "0.35em" }),
    }));
    this.ring.setAttribute("r", String(length / 2 + 6));
    this.map.overlay.replaceChildren(
      svg("g", {}, this.cranes),
      svg(
        "g",
        { "stroke-width": clamp(breadth / 4, 1.4, 3) },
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
    if (isNew && position && !this.map.camera.shows([position.at], -10)) {
      this.map.camera.lookAt(position.at);
      this.map.redraw();
    }
  }

  private update(): void {
    const { run, time, picked } = this.player;
    this.positions = positionsAt(run.vehicles, time, this.site, this.report);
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
    const [cx, cy] = chosen ? this.map.camera.toScreen(chosen.at) : [0, 0];
    setAttributes(this.ring, { cx, cy, display: chosen ? "inline" : "none" });
  }

  private place({ body, label }: Sprite, { at, heading }: Position, text: string): void {
    const { camera } = this.map;
    const [x, y] = camera.toScreen(at);
    const degrees = (Math.atan2(-heading[1] * camera.scaleY, heading[0] * camera.scaleX) * 180) / Math.PI;
    const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${degrees.toFixed(0)})`;
    if (body.getAttribute("transform") === transform && label.textContent === text) return;
    body.setAttribute("transform", transform);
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
    const distances = this.positions.map(({ at }) => {
      const [vehicleX, vehicleY] = this.map.camera.toScreen(at);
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
