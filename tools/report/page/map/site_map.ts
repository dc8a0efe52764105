import { grey, purple, slate } from "../colours";
import type { Point } from "../data";
import { button, html, setAttributes, svg } from "../dom";
import type { LegendEntry } from "../legend";
import { backdrop, scaleBarHeight } from "./backdrop";
import { Camera } from "./camera";
import { steer, zoomStep } from "./gestures";
import type { Site } from "./site";

export function siteLegend({ data }: Site): LegendEntry[] {
  return [
    { label: "Transfer point", colour: slate, shape: "ring" },
    { label: "Parking", colour: grey, shape: "dot" },
    ...(data.chargers.length > 0 ? [{ label: "Charger", colour: purple, shape: "ring" as const }] : []),
  ];
}

/** The terminal, to zoom and pan. Its owner draws on the overlay, which repaints without the backdrop. */
export class SiteMap {
  readonly overlay = svg("svg", { class: "overlay" });
  readonly camera: Camera;
  readonly element: HTMLElement;
  private readonly base = svg("svg");

  constructor(
    private readonly site: Site,
    name: string,
    private readonly drawOverlay: (camera: Camera) => void,
    tapped: (pixel: Point) => void = () => undefined,
  ) {
    this.camera = new Camera(site.data.bounds);
    const label = `${name}. Plus and minus zoom, the arrow keys pan, and 0 shows all of it.`;
    const attributes = { class: "map", tabindex: 0, role: "application", "aria-label": label };
    this.element = html("div", attributes, this.base, this.overlay);
    steer(this.element, this.camera, { moved: () => this.redraw(), tapped });
  }

  buttons(): HTMLElement[] {
    const zoom = (text: string, label: string, factor: number) => {
      const action = () => {
        this.camera.zoomBy(factor);
        this.redraw();
      };
      return button(text, action, { "aria-label": label, title: label });
    };
    return [
      zoom("+", "Zoom in", zoomStep),
      zoom("−", "Zoom out", 1 / zoomStep),
      zoom("Fit", "Fit the whole terminal", 0),
    ];
  }

  fit(width: number): HTMLElement {
    this.camera.resize(width);
    const size = (height: number) => ({ width, height, viewBox: `0 0 ${width} ${height}` });
    setAttributes(this.base, size(this.camera.height + scaleBarHeight));
    setAttributes(this.overlay, size(this.camera.height));
    this.redraw();
    return this.element;
  }

  redraw(): void {
    this.element.classList.toggle("zoomed", this.camera.isZoomed);
    this.base.replaceChildren(backdrop(this.site, this.camera));
    this.drawOverlay(this.camera);
  }

  /** Both layers as they are now, in one picture. */
  snapshot(): Element {
    const picture = this.base.cloneNode(true) as Element;
    picture.append(this.overlay.cloneNode(true));
    return picture;
  }
}
