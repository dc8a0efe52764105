// Elements are only ever built here, from text nodes, so no name from a user's file can become markup.

export type Child = Node | string | null | undefined | false;
type Attributes = Record<string, string | number>;

export function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}

function filled<E extends Element>(element: E, attributes: Attributes, children: (Child | Child[])[]): E {
  setAttributes(element, attributes);
  for (const child of present(children.flat())) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Child | Child[])[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function section(id: string, title: string, ...children: (Child | Child[])[]): HTMLElement {
  return html("section", { id }, html("h2", {}, title), ...children);
}

export function note(text: string): HTMLElement {
  return html("p", { class: "note" }, text);
}

export function button(text: string, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/** A labelled drop-down list. `choose` gets the position of the option. */
export function choice(label: string, options: string[], chosen: number, choose: (index: number) => void) {
  const list = html(
    "select",
    { "aria-label": label },
    options.map((text) => html("option", {}, text)),
  );
  list.selectedIndex = chosen;
  list.addEventListener("change", () => choose(list.selectedIndex));
  return { element: html("label", { class: "choice" }, label, list), list };
}

/** The first cell of a row names it. A table too wide for the page scrolls by itself. */
export function table(id: string, head: string[], rows: string[][], markedRow = -1): HTMLElement {
  const row = ([name, ...cells]: string[], index: number) =>
    html(
      "tr",
      index === markedRow ? { class: "marked" } : {},
      html("th", { scope: "row" }, name),
      cells.map((cell) => html("td", {}, cell)),
    );
  const headings = head.map((text) => html("th", { scope: "col" }, text));
  const whole = html(
    "table",
    { id },
    html("thead", {}, html("tr", {}, headings)),
    html("tbody", {}, rows.map(row)),
  );
  return html("div", { class: "table", tabindex: 0 }, whole);
}

export function facts(entries: [name: string, value: Child][]): HTMLElement {
  const entry = ([name, value]: [string, Child]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value));
  return html("dl", { class: "facts" }, entries.map(entry));
}

export function folded(title: string, ...children: Child[]): HTMLElement {
  return html("details", {}, html("summary", {}, title), children);
}

export function saveFile(name: string, type: string, text: string): void {
  const address = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
