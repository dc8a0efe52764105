// A vehicle's nose moves evenly between the waypoints of its trace. Its body lies behind that, along the
// route that it drove.

import { type Equipment, type Point, clamp, item } from "../data";
import type { Site } from "../map/site";
import { type Vehicle, lastBy } from "./unpack";

export interface Position {
  /** Where the nose is. */
  place: number;
  nose: Point;
  /** The other end of the body, which is the nose too once the vehicle is wholly in a roomy node. */
  tail: Point;
  /** A direction, as a vector of any length. */
  heading: Point;
}

/** Metres since the start of the run. */
function drivenBy({ times, metres }: Vehicle, time: number): number {
  const last = lastBy(times, time);
  const [since, from] = [item(times, last), item(metres, last)];
  const [until, to] = [times[last + 1] ?? Infinity, metres[last + 1] ?? from];
  return from + ((to - from) * (time - since)) / (until - since);
}

export class Locator {
  private readonly roomy: Set<number>;

  constructor(
    private readonly site: Site,
    private readonly equipment: Equipment,
  ) {
    this.roomy = new Set(equipment.roomy_places);
  }

  position(vehicle: Vehicle, time: number): Position {
    const stay = lastBy(vehicle.enters, time);
    const driven = drivenBy(vehicle, time);
    const nose = this.locate(vehicle, stay, driven).at;
    const tail = this.tail(vehicle, stay, time, driven, nose);
    const body: Point = [nose[0] - tail[0], nose[1] - tail[1]];
    const heading = Math.hypot(...body) > 0.01 ? body : this.laneHeading(vehicle, stay, driven);
    return { place: item(vehicle.places, stay), nose, tail, heading };
  }

  private locate({ places, entryMetres }: Vehicle, stay: number, driven: number) {
    const place = item(places, stay);
    const share = (driven - item(entryMetres, stay)) / (this.site.length(place) || 1);
    return this.site.locate(place, clamp(share, 0, 1));
  }

  /** One that has just reversed lies on its own track, so the point of it farthest from the nose counts. */
  private tail(vehicle: Vehicle, noseStay: number, time: number, driven: number, nose: Point): Point {
    const { length_m, speed_m_s } = this.equipment;
    const reach = ([x, y]: Point) => Math.hypot(x - nose[0], y - nose[1]);
    let rear = driven - length_m;
    let tail = nose;
    for (let stay = noseStay; stay >= 0; stay--) {
      const entry = item(vehicle.entryMetres, stay);
      if (this.roomy.has(item(vehicle.places, stay))) {
        // The tail follows into a roomy place at top speed. At the start it is in already.
        const followed = stay === 0 ? length_m : (speed_m_s * (time - item(vehicle.enters, stay))) / 1000;
        rear = Math.max(rear, entry - Math.max(0, length_m - followed));
      }
      const { at } = this.locate(vehicle, stay, rear);
      if (reach(at) > reach(tail)) tail = at;
      if (entry <= rear) break;
    }
    return tail;
  }

  private laneHeading(vehicle: Vehicle, stay: number, driven: number): Point {
    const isInNode = this.site.isNode(item(vehicle.places, stay));
    const onEdge = isInNode ? Math.abs(stay - 1) : stay;
    if (onEdge >= vehicle.places.length) return [1, 0];
    const { from, to } = this.locate(vehicle, onEdge, driven);
    return [to[0] - from[0], to[1] - from[1]];
  }
}
