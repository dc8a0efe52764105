import { ink, slate } from "./colours";
import { html, svg } from "./dom";
import { font, textWidth } from "./format";

export interface LegendEntry {
  label: string;
  colour: string;
  shape?: "line" | "dashes" | "dot" | "ring" | "square" | "triangle" | "outline" | "solid";
}

/** The symbol of an entry, which fills 18 by 12 pixels. */
function swatch({ colour, shape }: LegendEntry): SVGElement {
  const stroke = { stroke: colour, "stroke-width": 2, fill: "#fff" };
  switch (shape) {
    case "line":
      return svg("path", { d: "M0 6H18", ...stroke });
    case "dashes":
      return svg("path", { d: "M0 6H18", ...stroke, "stroke-dasharray": "4 3" });
    case "dot":
      return svg("circle", { cx: 9, cy: 6, r: 4, fill: colour });
    case "ring":
      return svg("circle", { cx: 9, cy: 6, r: 3.5, ...stroke });
    case "square":
      return svg("path", { d: "M5 2h8v8h-8z", fill: colour });
    case "triangle":
      return svg("path", { d: "M9 1l5 9h-10z", fill: colour });
    case "outline":
      return svg("rect", { x: 1, y: 2, width: 16, height: 8, rx: 2, ...stroke });
    case "solid":
      return svg("rect", { x: 0, y: 1, width: 18, height: 10, rx: 3, fill: colour });
    default:
      return svg("rect", { x: 2, y: 0, width: 14, height: 12, rx: 2, fill: colour });
  }
}

export function legendItems(entries: LegendEntry[]): HTMLElement[] {
  return entries.map((entry) =>
    html("li", {}, svg("svg", { width: 18, height: 12, "aria-hidden": "true" }, swatch(entry)), entry.label),
  );
}

/** An SVG file of a picture with its legend below, which needs no style sheet of the page's. */
export function standaloneSvg(title: string, picture: Element, entries: LegendEntry[]): string {
  const width = Number(picture.getAttribute("width"));
  let x = 8;
  let y = Number(picture.getAttribute("height")) + 8;
  const legend = entries.map((entry) => {
    const room = 38 + textWidth(entry.label);
    if (x > 8 && x + room > width) [x, y] = [8, y + 20];
    const transform = `translate(${Math.round(x)} ${y})`;
    x += room;
    return svg("g", { transform }, swatch(entry), svg("text", { x: 23, y: 10, fill: slate }, entry.label));
  });
  const height = y + (entries.length > 0 ? 20 : 0);
  const file = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": font, "font-size": 12, color: ink },
    svg("title", {}, title),
    svg("rect", { width, height, fill: "#fff" }),
    picture,
    legend,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(file)}\n`;
}
