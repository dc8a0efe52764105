// All of a map that does not move.

import { grey, ink, purple, slate } from "../colours";
import { type Box, type Station, item } from "../data";
import { svg } from "../dom";
import { number, shortened, textWidth } from "../format";
import type { Camera } from "./camera";
import type { Site } from "./site";

/** The rectangle is extended out of view on each side where it touches the bounds. */
function water({ data }: Site, camera: Camera): SVGElement | null {
  if (!data.water) return null;
  const { x, y, width, height } = camera.rectangle(data.water);
  const [left, bottom, right, top] = data.water.map(
    (edge, side) => Math.abs(edge - item(data.bounds, side)) < 0.01,
  );
  const across = `H${right ? camera.width : x + width}V${bottom ? camera.height : y + height}`;
  return svg("path", { d: `M${left ? 0 : x} ${top ? 0 : y}${across}H${left ? 0 : x}z`, fill: "#e3f0f8" });
}

/** No arrow is drawn near another. `taken` holds the cells of a grid that have one. */
function arrowhead(site: Site, camera: Camera, place: number, taken: Set<string>): string {
  // Past the middle, where the arrows of a two-way lane miss each other.
  const { at, from, to } = site.locate(place, 0.62);
  const [dx, dy] = [(to[0] - from[0]) * camera.scaleX, (from[1] - to[1]) * camera.scaleY];
  const length = Math.hypot(dx, dy);
  const [x, y] = camera.toScreen(at);
  const cell = (right: number, down: number) => `${Math.floor(x / 7) + right} ${Math.floor(y / 7) + down}`;
  if (length === 0 || length * site.course(place).length < 44 || taken.has(cell(0, 0))) return "";
  for (const right of [-1, 0, 1]) for (const down of [-1, 0, 1]) taken.add(cell(right, down));
  const corner = (ahead: number, aside: number) =>
    `${(x + (ahead * dx - aside * dy) / length).toFixed(1)} ${(y + (ahead * dy + aside * dx) / length).toFixed(1)}`;
  return `M${corner(3.5, 0)}L${corner(-2.5, 2.6)}L${corner(-2.5, -2.6)}z`;
}

function lanes(site: Site, camera: Camera): SVGElement[] {
  const { nodes, edges } = site.data;
  const places = edges
    .map((_, edge) => nodes.length + edge)
    .filter((place) => camera.shows(site.course(place)));
  const isCrowded = site.isCrowded(camera.scaleX);
  const courses = places.map((place) => camera.path(site.course(place))).join("");
  const taken = new Set<string>();
  const arrows = isCrowded ? "" : places.map((place) => arrowhead(site, camera, place, taken)).join("");
  return [
    svg("path", { d: courses, fill: "none", stroke: "#c9d0d7", "stroke-width": isCrowded ? 0.7 : 1.5 }),
    svg("path", { d: arrows, fill: grey }),
  ];
}

function stops(site: Site, camera: Camera): SVGElement[] {
  const { quay_cranes, yard_blocks, chargers, parking } = site.data;
  const r = Math.min(1.6 * camera.scaleX, 4);
  if (r < 1.3) return [];
  const draw = (nodes: number[], kind: string, fill: string, stroke: string) =>
    nodes
      .filter((node) => camera.shows(site.course(node)))
      .map((node) => {
        const [cx, cy] = camera.toScreen(site.pointOn(node, 0));
        const look = { cx, cy, r, fill, stroke, "stroke-width": r / 3, "data-node": site.name(node) };
        return svg("circle", look, svg("title", {}, `${site.name(node)}: ${kind}`));
      });
  return [
    ...draw(parking, "parking", grey, grey),
    ...chargers.flatMap(({ id, nodes }) => draw(nodes, `charger ${id}`, "#fff", purple)),
    ...[...quay_cranes, ...yard_blocks].flatMap(({ id, nodes }) =>
      draw(nodes, `transfer point of ${id}`, "#fff", slate),
    ),
  ];
}

/** A name stands in the upper part of its box, which leaves the rest for the state of its cranes. */
function stations(all: (Station & { box: Box })[], camera: Camera): SVGElement[] {
  const labelled: { x: number; y: number; half: number }[] = [];
  const labels: SVGElement[] = [];
  const boxes = all.flatMap(({ id, box }) => {
    const area = camera.rectangle(box);
    if (area.x > camera.width || area.x + area.width < 0) return [];
    const size = area.width < 30 ? 10 : 11;
    const text = shortened(id, Math.max(area.width, 48), size);
    const label = {
      x: area.x + area.width / 2,
      y: area.y + Math.min(0.33 * area.height, 0.62 * area.height - 0.6 * size),
      half: textWidth(text, size) / 2 + 3,
    };
    const isClear = ({ x, y, half }: typeof label) =>
      Math.abs(x - label.x) > half + label.half || Math.abs(y - label.y) > size;
    if (label.x > label.half - 3 && label.x < camera.width - label.half + 3 && labelled.every(isClear)) {
      labelled.push(label);
      labels.push(svg("text", { x: label.x, y: label.y, dy: "0.35em", "font-size": size }, text));
    }
    const look = {
      rx: Math.min(3, area.width / 5),
      fill: "#f4f6f8",
      stroke: area.width < 30 ? "#d5dae0" : grey,
    };
    return svg("rect", { ...area, ...look }, svg("title", {}, id));
  });
  return [...boxes, svg("g", { fill: ink, "text-anchor": "middle" }, labels)];
}

export const scaleBarHeight = 24;

function scaleBar(site: Site, camera: Camera): SVGElement {
  const longest = 110 / camera.scaleX;
  const decade = 10 ** Math.floor(Math.log10(longest));
  const metres = decade * ([5, 2].find((digit) => digit * decade <= longest) ?? 1);
  const stretch = camera.scaleY / camera.scaleX;
  const words = [
    `${Number(metres.toPrecision(1))} m`,
    ...(stretch > 1.05 ? [`depth stretched ${number(stretch)} times`] : []),
    ...(site.isTurned ? ["y runs to the left"] : []),
  ].join(", ");
  const end = 8 + metres * camera.scaleX;
  return svg(
    "g",
    { transform: `translate(0 ${camera.height})` },
    svg("rect", { width: camera.width, height: scaleBarHeight, fill: "#fff" }),
    svg("path", { d: `M8 10v5H${end}v-5`, fill: "none", stroke: slate }),
    svg("text", { x: end + 6, y: 16, fill: slate, "font-size": 11 }, words),
  );
}

export function backdrop(site: Site, camera: Camera): SVGElement {
  return svg(
    "g",
    {},
    water(site, camera),
    lanes(site, camera),
    stations([...site.data.quay_cranes, ...site.data.yard_blocks], camera),
    stops(site, camera),
    scaleBar(site, camera),
  );
}
