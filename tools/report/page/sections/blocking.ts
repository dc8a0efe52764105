import { heat, ink } from "../colours";
import { type Point, type Summary, item } from "../data";
import { html, note, section, svg, table } from "../dom";
import { figure } from "../figure";
import { duration, percent, roundDuration } from "../format";
import type { LegendEntry } from "../legend";
import type { Camera } from "../map/camera";
import type { Site } from "../map/site";
import { SiteMap, siteLegend } from "../map/site_map";

type Blocking = Summary["blocking"];
const namedPlaces = 8;
const placesWithTips = 300;

/** The least time of each class of `heat` but the first: round numbers, each about half of the next. */
function classLimits(worst: number): number[] {
  const roundUpTo = (most: number) =>
    [-2, -1, 0].flatMap((power) =>
      [1, 2, 5].map((digit) => Number(`${digit}e${Math.floor(Math.log10(most)) + power}`)),
    );
  const hours = worst < 3600 ? [] : roundUpTo(worst / 3600).filter((count) => count >= 1);
  const round =
    worst < 60
      ? roundUpTo(worst)
      : [5, 10, 30, 60, 120, 300, 600, 1800, ...hours.map((count) => 3600 * count)];
  return round.filter((limit) => limit <= worst).slice(1 - heat.length);
}

function heatLegend(limits: number[]): LegendEntry[] {
  return heat.map((colour, level) => {
    const [from, to] = [limits[level - 1], limits[level]];
    if (from === undefined) return { colour, label: `Under ${roundDuration(to ?? 0)}` };
    return {
      colour,
      label:
        to === undefined
          ? `${roundDuration(from)} or more`
          : `${roundDuration(from)} to ${roundDuration(to)}`,
    };
  });
}

/** The worst places come last, and so on top. The rest share a path for each look, which keeps a large map quick. */
function heatMarks(blocking: Blocking, limits: number[], site: Site, camera: Camera): SVGElement[] {
  const thickness = site.isCrowded(camera.scaleX) ? 0.5 : 1;
  const marks = new Map<string, { d: string; stroke: string; width: number; tip: string }>();
  blocking.forEach(({ place: name, blocked_s }, rank) => {
    const place = site.placeNamed(name);
    const course = site.course(place);
    if (!camera.shows(course)) return;
    const level = limits.filter((limit) => blocked_s >= limit).length;
    const width = thickness * (1.6 + 1.4 * level) * (site.isNode(place) ? 2.2 : 1);
    const tip = marks.size < placesWithTips ? `${name}: ${duration(blocked_s)}` : "";
    const key = tip ? String(rank) : `${level} ${width}`;
    const d = `${marks.get(key)?.d ?? ""}${camera.path(course)}${site.isNode(place) ? "h0" : ""}`;
    marks.set(key, { d, stroke: item(heat, level), width, tip });
  });
  return [...marks.values()]
    .reverse()
    .map(({ d, stroke, width, tip }) =>
      svg("path", { d, stroke, "stroke-width": width }, tip && svg("title", {}, tip)),
    );
}

/** Numbers on short stalks, which turn to keep off each other. */
function rankMarks(blocking: Blocking, site: Site, camera: Camera): SVGElement[] {
  const places = blocking.slice(0, namedPlaces).map(({ place }) => site.placeNamed(place));
  const along = (place: number, share: number) => camera.toScreen(site.pointOn(place, share));
  const taken = places.flatMap((place) => [0, 0.5, 1].map((share) => along(place, share)));
  return places.map((place, rank) => {
    const [x, y] = along(place, 0.5);
    const spots = [24, 40].flatMap((reach) =>
      [1, 3, 2, 5, 7, 6, 0, 4].map((eighth): Point => {
        const angle = (eighth * Math.PI) / 4;
        return [x + reach * Math.cos(angle), y - reach * Math.sin(angle)];
      }),
    );
    const isFree = ([a, b]: Point) =>
      a > 9 && a < camera.width - 9 && taken.every(([c, d]) => Math.hypot(a - c, b - d) > 19);
    const [cx, cy] = spots.find(isFree) ?? item(spots, 0);
    taken.push([cx, cy]);
    const font = { "font-size": 11, "font-weight": 600, "text-anchor": "middle" };
    return svg(
      "g",
      {},
      svg("path", { d: `M${x} ${y}L${cx} ${cy}`, stroke: ink }),
      svg("circle", { cx, cy, r: 9, fill: ink }),
      svg("text", { x: cx, y: cy + 4, fill: "#fff", ...font }, String(rank + 1)),
    );
  });
}

function heatMap(blocking: Blocking, site: Site): HTMLElement {
  const limits = blocking[0] ? classLimits(blocking[0].blocked_s) : [];
  const map = new SiteMap(site, "Map of blocking", (camera) => {
    const lines = { fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" };
    map.overlay.replaceChildren(
      svg("g", lines, heatMarks(blocking, limits, site, camera)),
      ...rankMarks(blocking, site, camera),
    );
  });
  return figure({
    id: "heat-map",
    title: blocking.length > 0 ? "Time that AGVs stand blocked in each place, in a mean run" : "The layout",
    wide: true,
    controls: map.buttons(),
    draw: (width) => map.fit(width),
    snapshot: () => map.snapshot(),
    legend: [...(blocking.length > 0 ? heatLegend(limits) : []), ...siteLegend(site)],
  });
}

function worstPlaces(blocking: Blocking): HTMLElement {
  const total = blocking.reduce((sum, { blocked_s }) => sum + blocked_s, 0);
  const rows = blocking
    .slice(0, namedPlaces)
    .map(({ place, blocked_s }, rank) => [
      `${rank + 1}. ${place}`,
      duration(blocked_s),
      percent(blocked_s / total),
    ]);
  return html(
    "div",
    {},
    html("h3", {}, "The worst places"),
    table("blocking-table", ["Place", "Blocked", "Share"], rows),
    note(
      `Summed over the fleet: ${duration(total)} in all. An AGV counts where it stands, so the cause lies just ahead.`,
    ),
  );
}

export function blockingSection(summary: Summary, site: Site | null): HTMLElement {
  const blocking = summary.blocking.filter(({ blocked_s }) => blocked_s > 0);
  const free = summary.scenario.traffic === "free";
  const calm = free ? "With traffic: free, AGVs do not block each other." : "No AGV was blocked in any run.";
  return section(
    "blocking",
    "Blocking",
    blocking.length === 0 && note(calm),
    !site && note("The layout is too large to draw in this page. 'quaysim layout draw' draws it."),
    html(
      "div",
      { class: site && !site.isLong && blocking.length > 0 ? "beside" : "below" },
      site && heatMap(blocking, site),
      blocking.length > 0 && worstPlaces(blocking),
    ),
  );
}
