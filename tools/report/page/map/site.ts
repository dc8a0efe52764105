import { type Box, type Point, type SiteData, item } from "../data";

function span([ax, ay]: Point, [bx, by]: Point): number {
  return Math.hypot(bx - ax, by - ay);
}

/** A quarter turn to the left. */
function turned(data: SiteData): SiteData {
  const point = ([x, y]: Point): Point => [-y, x];
  const box = ([left, bottom, right, top]: Box): Box => [-top, left, -bottom, right];
  const station = <Station extends { box: Box }>(one: Station) => ({ ...one, box: box(one.box) });
  return {
    ...data,
    bounds: box(data.bounds),
    water: data.water && box(data.water),
    nodes: data.nodes.map(([id, at]) => [id, point(at)]),
    edges: data.edges.map(([id, from, to, length, via]) => [id, from, to, length, via.map(point)]),
    quay_cranes: data.quay_cranes.map(station),
    yard_blocks: data.yard_blocks.map(station),
    moorings: data.moorings.map(box),
  };
}

/** The layout's geometry, by place. */
export class Site {
  readonly data: SiteData;
  /** A terminal that runs up the page would be tiny, so it is laid on its side. */
  readonly isTurned: boolean;
  /** So much longer than deep that its map needs the page's whole width. */
  readonly isLong: boolean;
  /** For each place, those that a vehicle can enter from it, in the order of their numbers. */
  readonly next: number[][];
  private readonly names: string[];
  private readonly places: Map<string, number>;
  private readonly courses: Point[][];
  private readonly medianLength: number;

  constructor(given: SiteData) {
    const [left, bottom, right, top] = given.bounds;
    this.isTurned = top - bottom > 1.5 * (right - left);
    this.data = this.isTurned ? turned(given) : given;
    const { nodes, edges, bounds } = this.data;
    const at = (node: number) => item(nodes, node)[1];
    this.isLong = bounds[2] - bounds[0] > 2.6 * (bounds[3] - bounds[1]);
    this.names = [...nodes, ...edges].map(([id]) => id);
    this.places = new Map(this.names.map((name, place) => [name, place]));
    this.courses = [
      ...nodes.map(([, point]) => [point]),
      ...edges.map(([, from, to, , via]) => [at(from), ...via, at(to)]),
    ];
    this.next = [...nodes.map((): number[] => []), ...edges.map(([, , to]) => [to])];
    edges.forEach(([, from], edge) => item(this.next, from).push(nodes.length + edge));
    const spans = edges.map(([, from, to]) => span(at(from), at(to))).sort((a, b) => a - b);
    this.medianLength = spans[spans.length >> 1] ?? Infinity;
  }

  /** A point of the map in the layout's own coordinates. */
  asTyped([x, y]: Point): Point {
    return this.isTurned ? [y, -x] : [x, y];
  }

  isNode(place: number): boolean {
    return place < this.data.nodes.length;
  }

  name(place: number): string {
    return item(this.names, place);
  }

  placeNamed(name: string): number {
    return this.places.get(name) ?? -1;
  }

  /** In metres, as driven. A node has none. */
  length(place: number): number {
    return this.data.edges[place - this.data.nodes.length]?.[3] ?? 0;
  }

  course(place: number): Point[] {
    return item(this.courses, place);
  }

  /** Whether most edges are only a few pixels long, at so many pixels a metre. */
  isCrowded(scale: number): boolean {
    return this.medianLength * scale < 16;
  }

  /** The point at a share of the way along a place, and the straight that it is on. */
  locate(place: number, share: number): { at: Point; from: Point; to: Point } {
    const course = this.course(place);
    const spans = course.slice(1).map((point, index) => span(item(course, index), point));
    let left = share * spans.reduce((sum, one) => sum + one, 0);
    let leg = 0;
    while (leg + 1 < spans.length && left > item(spans, leg)) left -= item(spans, leg++);
    const from = item(course, leg);
    const to = course[leg + 1] ?? from;
    const part = left > 0 ? left / item(spans, leg) : 0;
    return { at: [from[0] + part * (to[0] - from[0]), from[1] + part * (to[1] - from[1])], from, to };
  }

  pointOn(place: number, share: number): Point {
    return this.locate(place, share).at;
  }
}
