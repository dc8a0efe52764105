// The vessels on the replay's map.

import { ink, slate } from "../colours";
import { type Box, type CallData, type Port, item } from "../data";
import { svg } from "../dom";
import { counted, shortened } from "../format";
import type { Camera } from "../map/camera";
import type { Site } from "../map/site";

export const hullColour = "#44586c";

/** Along the cranes. It ends before the middle of one that the next berth shares, so that no hulls overlap. */
function hull(
  moorings: Box[],
  cranes: number[],
  isShared: (crane: number) => boolean,
  length: number | null,
) {
  const boxes = cranes.map((crane) => item(moorings, crane));
  const [left, bottom, right, top] = item(boxes, 0);
  const along = right - left >= top - bottom ? 0 : 1;
  const ends = boxes
    .map((box, index) => ({
      from: box[along],
      to: item(box, along + 2),
      isShared: isShared(item(cranes, index)),
    }))
    .sort((a, b) => a.from - b.from);
  const [first, last] = [item(ends, 0), item(ends, ends.length - 1)];
  const cut = ends.length > 1 ? 0.55 * (first.to - first.from) : 0;
  const [from, to] = [first.from + (first.isShared ? cut : 0), last.to - (last.isShared ? cut : 0)];
  const spare = Math.max(0, to - from - (length ?? Infinity)) / 2;
  const box: Box =
    along === 0 ? [from + spare, bottom, to - spare, top] : [left, from + spare, right, to - spare];
  return { box, isUpright: along === 1 };
}

export class Ships {
  readonly element = svg("g");
  private shown: string | null = null;

  constructor(
    private readonly site: Site,
    private readonly port: Port,
  ) {}

  /** The next update draws anew. */
  forget(): void {
    this.shown = null;
  }

  update(calls: CallData[], seconds: number, camera: Camera): void {
    const present: number[] = [];
    let waiting = 0;
    calls.forEach(([, arrival, berthed, departed], vessel) => {
      if (berthed <= seconds && seconds < departed) present.push(vessel);
      else if (arrival <= seconds && seconds < berthed) waiting++;
    });
    const state = [waiting, ...present.map((vessel) => `${vessel}@${item(calls, vessel)[0]}`)].join();
    if (state === this.shown) return;
    this.shown = state;
    const look = {
      x: camera.width - 6,
      y: camera.height - 6,
      "text-anchor": "end",
      "font-size": 11,
      fill: ink,
      stroke: "#fff",
      "stroke-width": 3,
      "paint-order": "stroke",
    };
    this.element.replaceChildren(
      ...present.flatMap((vessel) => this.ship(vessel, item(calls, vessel)[0], camera)),
      ...(waiting > 0
        ? [svg("text", { ...look, id: "anchorage" }, `${counted(waiting, "vessel")} waiting`)]
        : []),
    );
  }

  private ship(vessel: number, berth: number, camera: Camera): SVGElement[] {
    const { berths, vessels } = this.port;
    const [id, length, ownCranes] = item(vessels, vessel);
    const cranes = berths[berth]?.cranes ?? ownCranes;
    if (cranes.length === 0) return [];
    const isShared = (crane: number) => berths.filter((one) => one.cranes.includes(crane)).length > 1;
    const { box, isUpright } = hull(this.site.data.moorings, cranes, isShared, length);
    const { x, y, width, height } = camera.rectangle(box);
    const [half, beam] = isUpright ? [height / 2, width / 2] : [width / 2, height / 2];
    const bow = half - Math.min(2 * beam, half / 2);
    const d = `M${-half} ${-beam}H${bow}Q${half} ${-beam} ${half} 0Q${half} ${beam} ${bow} ${beam}H${-half}z`;
    const transform = `translate(${x + width / 2} ${y + height / 2}) rotate(${isUpright ? -90 : 0})`;
    const name = { dy: "0.35em", "text-anchor": "middle", "font-size": 11, fill: "#fff" };
    return [
      svg(
        "g",
        { transform, "data-vessel": id },
        svg("path", { d, fill: hullColour, stroke: slate }, svg("title", {}, id)),
        beam >= 5 && half >= 14 && svg("text", name, shortened(id, 2 * half - 8, 11)),
      ),
    ];
  }
}
