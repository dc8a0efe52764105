import { chart, rowLabels } from "../chart";
import type { State } from "../colours";
import { clamp, item } from "../data";
import { choice, html, svg } from "../dom";
import { Figure } from "../figure";
import { time as timeUnit } from "../measure";
import type { Player } from "./player";
import { type Machine, type Run, lastBy } from "./unpack";

const margin = { top: 6, right: 24, bottom: 44 };
const mostRows = 64;
const pageRows = 33;
const spans: [label: string, millis: number][] = [
  ["Whole run", Infinity],
  ["12 h", 43_200_000],
  ["2 h", 7_200_000],
  ["30 min", 1_800_000],
  ["5 min", 300_000],
];

function machinesOf(run: Run): Machine[] {
  return [...run.vehicles, ...run.cranes];
}

/** Ranges of rows: all of them if they are few, and otherwise even parts of each kind of machine. */
function pagesOf(kinds: number[]): [from: number, to: number][] {
  const total = kinds.reduce((sum, count) => sum + count, 0);
  if (total <= mostRows) return [[0, total]];
  let start = 0;
  return kinds.flatMap((count) => {
    const pages = Math.ceil(count / pageRows);
    const first = start;
    start += count;
    const edge = (page: number) => first + Math.round((page * count) / pages);
    return Array.from({ length: pages }, (_, page): [number, number] => [edge(page), edge(page + 1)]);
  });
}

/** No bar is shorter than `grain`, so a row has no more of them than pixels. A short one shows its middle. */
function* bars({ starts, spells }: Machine, from: number, to: number, grain: number) {
  for (let start = from; start < to;) {
    let spell = lastBy(starts, start + grain / 2);
    const { state } = item(spells, spell);
    while (spells[spell + 1]?.state === state) spell++;
    const end = Math.min(to, Math.max(starts[spell + 1] ?? to, start + grain));
    yield { state, start, end };
    start = end;
  }
}

/** What each AGV and crane does over time, under the player's cursor. */
export class Gantt {
  readonly figure: Figure;
  private readonly cursor = html("div", { class: "cursor" });
  private readonly highlight = html("div", { class: "highlight" });
  private readonly element = html("div", { class: "gantt" });
  private readonly pages: [number, number][];
  private readonly pageList: HTMLSelectElement;
  private page = 0;
  private span: number;
  private picked: number | null = null;
  private drawn = { key: "", run: null as Run | null, width: 1, height: 1, left: 0, rowHeight: 1 };

  constructor(
    private readonly player: Player,
    quayCranes: number,
    legend: () => State[],
  ) {
    const { run } = player;
    const names = machinesOf(run).map(({ name }) => name);
    this.pages = pagesOf([run.vehicles.length, quayCranes, run.cranes.length - quayCranes]);
    const pageNames = this.pages.map(([from, to]) => `${item(names, from)} to ${item(names, to - 1)}`);
    const rows = choice("Rows", pageNames, 0, (page) => {
      this.page = page;
      this.update();
    });
    this.pageList = rows.list;
    const offered = spans.filter(([, millis]) => millis === Infinity || millis < run.until);
    const usual = run.until > 3_600_000 ? offered.findIndex(([label]) => label === "30 min") : 0;
    this.span = item(offered, usual)[1];
    const span = choice(
      "Span",
      offered.map(([label]) => label),
      usual,
      (index) => {
        this.span = item(offered, index)[1];
        this.update();
      },
    );
    this.figure = new Figure({
      id: "gantt-chart",
      title: "What each AGV and crane does",
      wide: true,
      controls: [this.pages.length > 1 && rows.element, offered.length > 1 && span.element],
      draw: (width) => this.draw(width),
      snapshot: () => this.plot(1000).picture,
      legend,
    });
    this.element.addEventListener("pointerdown", (event) => this.point(event, true));
    this.element.addEventListener("pointermove", (event) => this.point(event, false));
    player.onChange(() => this.update());
  }

  /** The part of the run that holds the cursor. */
  private window(): [from: number, to: number] {
    const { time, run } = this.player;
    if (this.span >= run.until) return [0, Math.max(run.until, 1)];
    const from = Math.floor(Math.min(time, run.until - 1) / this.span) * this.span;
    return [from, from + this.span];
  }

  private view(): string {
    return [this.page, ...this.window()].join();
  }

  private plot(width: number) {
    const { run } = this.player;
    const machines = machinesOf(run).slice(...item(this.pages, this.page));
    const [from, to] = this.window();
    const { marginLeft, text } = rowLabels(
      machines.map(({ name }) => name),
      width,
    );
    const rowHeight = machines.length > 24 ? 14 : 18;
    const height = margin.top + margin.bottom + rowHeight * machines.length;
    const grain = (to - from) / (width - marginLeft - margin.right);
    // One path for each colour is far lighter than an element for each bar.
    const paths = new Map<string, string>();
    machines.forEach((machine, row) => {
      for (const { state, start, end } of bars(machine, from, Math.min(to, run.until), grain)) {
        const [x1, x2] = [start, end].map((time) => (marginLeft + (time - from) / grain).toFixed(1));
        const bar = `M${x1 ?? ""} ${margin.top + row * rowHeight + 2}H${x2 ?? ""}v${rowHeight - 4}H${x1 ?? ""}z`;
        paths.set(state.colour, (paths.get(state.colour) ?? "") + bar);
      }
    });
    const picture = chart(width, {
      height,
      marginLeft,
      marginTop: margin.top,
      marginRight: margin.right,
      marginBottom: margin.bottom,
      xAxis: { label: "Time", unit: timeUnit, values: [from / 1000, to / 1000], isTight: true },
      x: { grid: true },
      y: { type: "band", domain: machines.keys(), padding: 0, tickFormat: text, label: null, grid: false },
      marks: [
        () =>
          svg(
            "g",
            {},
            [...paths].map(([fill, d]) => svg("path", { fill, d })),
          ),
      ],
    });
    return { picture, width, height, left: marginLeft, rowHeight };
  }

  private draw(width: number): HTMLElement {
    const { picture, ...size } = this.plot(width);
    picture.setAttribute("role", "img");
    picture.setAttribute("aria-label", "Gantt chart of AGVs and cranes");
    this.drawn = { ...size, key: this.view(), run: this.player.run };
    this.element.replaceChildren(this.highlight, picture, this.cursor);
    this.moveMarkers();
    return this.element;
  }

  private update(): void {
    const { picked, run } = this.player;
    if (picked !== null && picked !== this.picked) {
      this.page = this.pageList.selectedIndex = this.pages.findIndex(([, to]) => picked < to);
    }
    this.picked = picked;
    if (this.drawn.key !== this.view() || this.drawn.run !== run) this.figure.redraw();
    this.moveMarkers();
  }

  /** In shares of the picture, which shrinks on paper. */
  private moveMarkers(): void {
    const { width, height, left, rowHeight } = this.drawn;
    const [from, to] = this.window();
    const x = left + ((width - left - margin.right) * (this.player.time - from)) / (to - from);
    this.cursor.style.transform = `translateX(${(100 * x) / width}%)`;
    this.cursor.style.bottom = `${(100 * margin.bottom) / height}%`;
    const [first, end] = item(this.pages, this.page);
    const picked = this.player.picked ?? -1;
    this.highlight.hidden = picked < first || picked >= end;
    this.highlight.style.top = `${(100 * (margin.top + (picked - first) * rowHeight)) / height}%`;
    this.highlight.style.height = `${(100 * rowHeight) / height}%`;
  }

  /** Pressing picks the row's AGV, and pressing or dragging moves the cursor. */
  private point(event: PointerEvent, isPress: boolean): void {
    if (isPress && event.button === 0) this.element.setPointerCapture(event.pointerId);
    if (!this.element.hasPointerCapture(event.pointerId)) return;
    const { width, left, rowHeight } = this.drawn;
    const area = this.element.getBoundingClientRect();
    const [first, end] = item(this.pages, this.page);
    const row = first + Math.floor((event.clientY - area.top - margin.top) / rowHeight);
    if (isPress && row >= first && row < Math.min(end, this.player.run.vehicles.length))
      this.player.pick(row);
    const share = (event.clientX - area.left - left) / (width - left - margin.right);
    const [from, to] = this.window();
    if (share >= 0 || !isPress) this.player.seek(clamp(from + share * (to - from), from, to - 1));
  }
}
