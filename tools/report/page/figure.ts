import { type Child, button, html, note, saveFile } from "./dom";
import { type LegendEntry, legendItems, standaloneSvg } from "./legend";

export interface FigureParts {
  /** Also the name of its saved file. */
  id: string;
  title: string;
  /** Whether the figure has a row to itself. Otherwise it shares one. */
  wide?: boolean;
  draw: (width: number) => Element;
  /** The SVG element to save, if that is not a new drawing. */
  snapshot?: () => Element;
  legend?: LegendEntry[] | (() => LegendEntry[]);
  controls?: Child[];
  note?: string;
}

const figures: Figure[] = [];

/** A chart or map with its title and legend. It is drawn anew for each width, so its text keeps its size. */
export class Figure {
  readonly element: HTMLElement;
  private readonly holder = html("div", { class: "picture" });
  private readonly legend = html("ul", { class: "legend" });
  private width = 0;

  constructor(private readonly parts: FigureParts) {
    const save = button("Save SVG", () => this.save(), { "aria-label": `Save SVG: ${parts.title}` });
    this.element = html(
      "figure",
      { id: parts.id, class: parts.wide ? "wide" : "" },
      html(
        "figcaption",
        {},
        html("h3", {}, parts.title),
        html("div", { class: "tools" }, parts.controls, save),
      ),
      this.holder,
      this.legend,
      parts.note && note(parts.note),
    );
    figures.push(this);
  }

  redraw(): void {
    if (this.width === 0) return;
    const picture = this.parts.draw(this.width);
    if (picture instanceof SVGElement) {
      picture.setAttribute("role", "img");
      picture.setAttribute("aria-label", this.parts.title);
    }
    if (picture.parentNode !== this.holder) this.holder.replaceChildren(picture);
    this.legend.replaceChildren(...legendItems(this.entries()));
  }

  fit(onPaper: boolean): void {
    const width = onPaper ? (this.parts.wide ? 820 : 400) : this.holder.clientWidth;
    if (width !== this.width) {
      this.width = width;
      this.redraw();
    }
  }

  private entries(): LegendEntry[] {
    const { legend = [] } = this.parts;
    return Array.isArray(legend) ? legend : legend();
  }

  private save(): void {
    const picture = this.parts.snapshot?.() ?? this.parts.draw(this.parts.wide ? 820 : 560);
    saveFile(
      `${this.parts.id}.svg`,
      "image/svg+xml",
      standaloneSvg(this.parts.title, picture, this.entries()),
    );
  }
}

export function figure(parts: FigureParts): HTMLElement {
  return new Figure(parts).element;
}

export function grid(...children: Child[]): HTMLElement {
  return html("div", { class: "grid" }, children);
}

/** Draws every figure, once all are in the page. */
export function keepFiguresFitted(): void {
  let onPaper = false;
  const fit = (printing: boolean) => {
    onPaper = printing;
    for (const one of figures) one.fit(onPaper);
  };
  window.addEventListener("resize", () => fit(onPaper));
  window.addEventListener("beforeprint", () => fit(true));
  window.addEventListener("afterprint", () => fit(false));
  fit(false);
}
