// What the browser tests share. QUAYSIM names the program, and QUAYSIM_CHROMIUM a browser that is not on PATH.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import process from "node:process";
import { URL, fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "quaysim-report-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const program = resolve(process.env.QUAYSIM ?? join(root, "build/quaysim"));

export function quaysim(...words) {
  return spawnSync(program, words, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
}

export function write(name, content) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content, null, 1));
  return name;
}

let studies = 0;

/** Runs a command on a scenario, which is a file's name or an object. */
export function study(command, scenario, ...options) {
  const out = join(folder, `study${++studies}`);
  const file = typeof scenario === "string" ? scenario : write(`scenario${studies}.json`, scenario);
  const { status, stderr } = quaysim(command, file, "--out", out, "--workers", "1", ...options);
  assert.equal(status, 0, stderr);
  const read = (name) => readFileSync(join(out, name), "utf8");
  /** Only for tables whose cells need no quotes. */
  const rows = (name) => {
    const [head, ...lines] = read(name)
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    return lines.map((cells) => Object.fromEntries(head.map((column, index) => [column, cells[index]])));
  };
  return { report: join(out, "report.html"), summary: JSON.parse(read("summary.json")), rows };
}

export async function launch() {
  const name = process.env.QUAYSIM_CHROMIUM ?? "chromium";
  const executablePath = process.env.PATH.split(delimiter)
    .map((place) => resolve(place, name))
    .find(existsSync);
  assert.ok(executablePath, `${name} is not on PATH. 'tools/setup test' installs it.`);
  const { chromium } = createRequire(join(root, "tools/report/"))("playwright-core");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** One tab for all tests, as a new one is slow. A console message, an error, a dialog or a request fails a visit. */
export async function visitor(browser) {
  const page = await browser.newPage();
  let faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("request", (request) => /^(data|blob):/.test(request.url()) || faults.push(request.url()));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  return async (file, look) => {
    const address = pathToFileURL(file).href;
    faults = [];
    await page.setViewportSize({ width: 1200, height: 1100 });
    await page.goto(address);
    await look(page);
    assert.deepEqual(faults, [address]);
  };
}

const digits = String.raw`\d[\d,]*(?:\.\d+)?`;
const amount = new RegExp(
  `−?(?:${digits} h\\b(?: \\d+ min)?(?: [\\d.]+ s\\b)?|\\d+ min(?: [\\d.]+ s\\b)?|${digits})`,
  "g",
);

/** The numbers in a text, with a time in hours and minutes as its seconds, and the step that each is rounded to. */
function amountsIn(text) {
  return (text.replaceAll("\u00a0", " ").match(amount) ?? []).map((words) => {
    const parts = [...words.replaceAll(",", "").matchAll(/([\d.]+)(?: (h|min|s))?/g)];
    const size = ([, , unit]) => ({ h: 3600, min: 60 })[unit] ?? 1;
    const value = parts.reduce((sum, part) => sum + Number(part[1]) * size(part), 0);
    const isCoarse = parts.length > 1 && !parts.at(-1)[1].includes(".");
    return { value: words.startsWith("−") ? -value : value, step: isCoarse ? size(parts.at(-1)) : 0.1 };
  });
}

export function numbersIn(text) {
  return amountsIn(text).map(({ value }) => value);
}

/** The page rounds to a tenth or finer, and long times to their last part. */
export function assertShows(text, expected) {
  const shown = amountsIn(text);
  assert.equal(shown.length, expected.length, `${text} should show ${expected}`);
  shown.forEach(({ value, step }, index) => assertNear(value, expected[index], 0.501 * step, text));
}

export function assertNear(actual, expected, tolerance, what = "") {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what}: ${actual} is not ${expected} within ${tolerance}`,
  );
}

export function tableRows(page, id) {
  return page.$$eval(`#${id} tbody tr`, (rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
}

/** The middle of each element on the screen. */
export function centres(page, selector) {
  return page.$$eval(selector, (elements) =>
    elements
      .map((element) => element.getBoundingClientRect())
      .map(({ x, y, width, height }) => [x + width / 2, y + height / 2]),
  );
}

/** The left and right ends of each element on the screen. */
export function ends(page, selector) {
  return page.$$eval(selector, (elements) =>
    elements.map((element) => element.getBoundingClientRect()).map(({ left, right }) => [left, right]),
  );
}

/** The corners of a line in a chart, on the screen. */
export function corners(page, selector) {
  return page.$eval(selector, (path) => {
    const { e, f } = path.getScreenCTM();
    return [...path.getAttribute("d").matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [
      Number(x) + e,
      Number(y) + f,
    ]);
  });
}

/** Reads a chart as a person would: the value at a pixel, from the labels of its axis. */
export async function axisReader(page, id, axis) {
  const selector = `#${id} [aria-label="${axis}-axis tick label"] text`;
  const values = (await page.locator(selector).allTextContents()).map((text) => numbersIn(text)[0]);
  const pixels = (await centres(page, selector)).map((centre) => centre[axis === "x" ? 0 : 1]);
  const perPixel = (values.at(-1) - values[0]) / (pixels.at(-1) - pixels[0]);
  return (pixel, expected, what) =>
    assertNear(
      values[0] + (pixel - pixels[0]) * perPixel,
      expected,
      1.5 * Math.abs(perPixel),
      `${id}: ${what}`,
    );
}

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path(), "utf8");
}

/** The texts of an SVG file, which must be well formed and have no script. */
export async function svgTexts(page, file) {
  const { faults, texts } = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    const all = (selector) => [...parsed.querySelectorAll(selector)].map((element) => element.textContent);
    return { faults: all("parsererror, script, img"), texts: all("text") };
  }, file);
  assert.deepEqual(faults, []);
  return texts;
}

export async function assertFitsPhone(page) {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".picture svg")].every((svg) => svg.getAttribute("width") <= 360),
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
  await assertLegible(page);
}

/** No chart's text is clipped, no two ticks of an axis touch, and no long time is given in seconds. */
export async function assertLegible(page) {
  const faults = await page.$$eval(".picture > svg, .gantt > svg", (charts) =>
    charts.flatMap((chart) => {
      const frame = chart.getBoundingClientRect();
      const texts = (selector) =>
        [...chart.querySelectorAll(selector)].map((text) => [text.textContent, text.getBoundingClientRect()]);
      const clipped = texts("text").filter(
        ([, { left, right, width }]) => width > 0 && (left < frame.left - 1 || right > frame.right + 1),
      );
      const ticks = texts('[aria-label="x-axis tick label"] text');
      const touching = ticks.filter(([, box], tick) => tick > 0 && box.left < ticks[tick - 1][1].right);
      return [...clipped, ...touching].map(([text]) => `${chart.closest("figure").id}: ${text}`);
    }),
  );
  assert.deepEqual(faults, []);
  const prose = await page.$$eval("main header, main section:not(#inputs)", (parts) =>
    parts.map((part) => part.innerText).join(" "),
  );
  assert.doesNotMatch(prose, /(\d,\d{3}|\d{4})(\.\d+)? s\b|NaN|undefined|Infinity/);
}

export const ring = {
  nodes: [
    { id: "a", x: 0, y: 0, capacity: 6 },
    { id: "b", x: 100, y: 0 },
    { id: "c", x: 100, y: 50 },
    { id: "d", x: 0, y: 50 },
  ],
  edges: ["ab", "bc", "cd", "da"].map(([from, to]) => ({ from, to })),
  quay_cranes: [{ id: "QC1", nodes: ["b"] }],
  yard_blocks: [{ id: "B1", nodes: ["d"] }],
  parking: ["a"],
};

export const busy = {
  layout: ring,
  fleet: { size: 4, speed: 5, length: 15, gap: 5 },
  jobs: { generate: { count: 12 } },
  quay_cranes: { handover: 20, cycle: { dist: "triangular", min: 20, mode: 40, max: 90 } },
  yard_cranes: { handover: { dist: "uniform", min: 20, max: 40 } },
  congestion: { factor: { dist: "uniform", min: 1, max: 1.4 } },
  dispatch: { policy: "fifo" },
  runs: 80,
};
