// A trace tells which place a vehicle is in, when it entered, and when it reached the far end. Between
// those it is drawn at an even speed. One that has to stand there is drawn short of the end, in its queue.

import { type Point, type Report, clamp, item } from "../data";
import type { Site } from "../map/site";
import { type Vehicle, lastBy } from "./unpack";

export interface Position {
  place: number;
  at: Point;
  /** A direction, as a vector of any length. */
  heading: Point;
}

interface Progress {
  vehicle: Vehicle;
  stay: number;
  place: number;
  metres: number;
}

function progressOf(vehicle: Vehicle, time: number, site: Site, { equipment }: Report): Progress {
  const stay = lastBy(vehicle.enters, time);
  const place = item(vehicle.places, stay);
  const [enter, arrive] = [item(vehicle.enters, stay), item(vehicle.arrivals, stay)];
  const length = site.length(place);
  const driven = time < arrive ? (length * (time - enter)) / (arrive - enter) : length;
  const leave = vehicle.enters[stay + 1] ?? arrive;
  // The vehicle closes up just in time to enter the node, so that it never jumps.
  const shortBy = Math.min(
    equipment.length_m + equipment.gap_m,
    length / 2,
    (equipment.speed_m_s * (leave - Math.max(time, arrive))) / 1000,
  );
  return { vehicle, stay, place, metres: clamp(driven, 0, length - Math.max(0, shortBy)) };
}

/** Nobody overtakes on an edge, so each keeps its distance from the one that entered before it. */
function formQueues(all: Progress[], site: Site, { equipment }: Report): void {
  const entered = ({ vehicle, stay }: Progress) => item(vehicle.enters, stay);
  const inOrder = all
    .filter(({ place }) => !site.isNode(place))
    .sort((a, b) => a.place - b.place || entered(a) - entered(b));
  inOrder.forEach((one, index) => {
    const ahead = inOrder[index - 1];
    if (ahead?.place === one.place) one.metres = clamp(one.metres, 0, ahead.metres - equipment.length_m);
  });
}

function directionOn(site: Site, place: number | undefined, share: number): Point {
  if (place === undefined) return [0, 0];
  const { from, to } = site.locate(place, share);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

function positionOf({ vehicle, stay, place, metres }: Progress, site: Site): Position {
  if (site.isNode(place)) {
    const [inX, inY] = directionOn(site, vehicle.places[stay - 1], 1);
    const [outX, outY] = directionOn(site, vehicle.places[stay + 1], 0);
    return { place, at: site.pointOn(place, 0), heading: [inX + outX, inY + outY] };
  }
  const share = metres / (site.length(place) || 1);
  return { place, at: site.pointOn(place, share), heading: directionOn(site, place, share) };
}

export function positionsAt(vehicles: Vehicle[], time: number, site: Site, report: Report): Position[] {
  const all = vehicles.map((vehicle) => progressOf(vehicle, time, site, report));
  if (report.summary.scenario.traffic === "zones") formQueues(all, site, report);
  return all.map((one) => positionOf(one, site));
}
