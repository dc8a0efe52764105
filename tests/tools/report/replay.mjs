// The replay against arithmetic and against the trace files.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import {
  assertNear,
  assertShows,
  axisReader,
  busy,
  centres,
  numbersIn,
  ring,
  root,
  study,
} from "./harness.mjs";

const scrub = (page, time) => page.locator("#scrubber").fill(String(time));
const timeShown = (page) => page.locator("#scrubber").evaluate((slider) => slider.valueAsNumber);

/** On the screen: each AGV's nose, and the rear end of its rectangle. */
function bodies(page) {
  return page.$$eval("#replay [data-vehicle]", (shapes) =>
    shapes.map((shape) => {
      const { a, b, e, f } = shape.getScreenCTM();
      return [0, Number(shape.getAttribute("x"))].map((along) => [e + a * along, f + b * along]);
    }),
  );
}

/** The same in metres. The transfer points b (100, 0) and d (0, 50) give the scale. */
async function drawnBodies(page) {
  const [b, d] = await centres(page, "#replay :is([data-node=b], [data-node=d])");
  const inMetres = ([x, y]) => [(100 * (x - d[0])) / (b[0] - d[0]), (50 * (y - b[1])) / (d[1] - b[1])];
  return (await bodies(page)).map((ends) => ends.map(inMetres));
}

const drawnPositions = async (page) => (await drawnBodies(page)).map(([nose]) => nose);

function assertAt([x, y], expected, tolerance, what) {
  assertNear(Math.hypot(x - expected[0], y - expected[1]), 0, tolerance, `${what} is at ${x}, ${y}`);
}

function panel(page) {
  return page.$$eval("#vehicle .facts div", (facts) =>
    Object.fromEntries(facts.map((fact) => [...fact.children].map((part) => part.textContent))),
  );
}

const lastBy = (rows, vehicle, column, time) =>
  rows.findLast((row) => row.vehicle === vehicle && Number(row[column]) <= time);

function assertInPlace([x, y], place, what) {
  const ends = place.split("->").map((id) => ring.nodes.find((node) => node.id === id));
  const detour = ends.reduce((sum, end) => sum + Math.hypot(end.x - x, end.y - y), 0);
  assertNear(
    detour,
    Math.hypot(ends[0].x - ends.at(-1).x, ends[0].y - ends.at(-1).y),
    0.2,
    `${what} in ${place}`,
  );
}

/** 250 edges of 20 m, so that a job is a long drive. */
function longLoop() {
  const nodes = Array.from({ length: 250 }, (_, node) => ({
    id: `n${node}`,
    x: 20 * (node < 125 ? node : 249 - node),
    y: node < 125 ? 0 : 20,
    capacity: 70,
  }));
  const edges = nodes.map(({ id }, node) => ({ from: id, to: `n${(node + 1) % 250}` }));
  const stations = {
    quay_cranes: [{ id: "QC1", nodes: ["n60"] }],
    yard_blocks: [{ id: "B1", nodes: ["n190"] }],
  };
  return { nodes, edges, ...stations, parking: ["n0"] };
}

export const tests = {
  async "one AGV on the ring is where arithmetic puts it"(visit) {
    await visit(study("replay", join(root, "scenarios/ring.yaml"), "--run", "0").report, async (page) => {
      await page.selectOption("#vehicle select", "AGV1");
      // At 5 m/s: 20 s to b, 30 s there, 10 s to c, 20 s to d, two handovers of 20 s, and 10 s to a.
      for (const [time, x, y, doing, job] of [
        [10, 50, 0, "Driving empty", "J1: discharge from QC1 to B1"],
        [35, 100, 0, "Handover", "J1: discharge from QC1 to B1"],
        [54, 100, 20, "Driving loaded", "J1: discharge from QC1 to B1"],
        [75, 25, 50, "Driving loaded", "J1: discharge from QC1 to B1"],
        [125, 0, 25, "Driving loaded", "J2: load from B1 to QC1"],
      ]) {
        await scrub(page, time);
        const [drawn] = await drawnPositions(page);
        assertNear(Math.hypot(drawn[0] - x, drawn[1] - y), 0, 0.1, `at ${time} s`);
        const shown = await panel(page);
        assertShows(shown.Position, [x, y]);
        assert.deepEqual([shown.Doing, shown.Job], [doing, job]);
        const isHollow = (await page.getAttribute("[data-vehicle]", "fill")) === "#fff";
        assert.equal(isHollow, doing !== "Driving loaded");
      }
      const craneAt = async (time) => {
        await scrub(page, time);
        return page.locator("#replay .overlay rect").first().getAttribute("fill");
      };
      assert.equal(await craneAt(35), await page.getAttribute("[data-vehicle]", "stroke"));
      assert.notEqual(await craneAt(35), await craneAt(60));
    });
  },

  async "a queue is drawn nose to tail, and a body follows its route round a corner"(visit) {
    const jobs = [1, 2, 3].map((job) => ({
      id: `J${job}`,
      kind: "discharge",
      quay_crane: "QC1",
      yard_block: "B1",
    }));
    const queue = {
      ...busy,
      fleet: { ...busy.fleet, size: 3 },
      jobs,
      quay_cranes: { handover: 100 },
      congestion: {},
      crane_queues: false,
    };
    await visit(study("replay", queue, "--run", "0").report, async (page) => {
      // The first stands at b from 20 s to 120 s. Each takes 15 m, and the next keeps 5 m from it.
      await scrub(page, 100);
      (await drawnBodies(page)).forEach(([nose, tail], vehicle) => {
        assertAt(nose, [100 - 20 * vehicle, 0], 0.6, `nose ${vehicle}`);
        assertAt(tail, [85 - 20 * vehicle, 0], 0.9, `tail ${vehicle}`);
      });
      // After 2 s at 5 m/s, 10 m of the first are round the corner.
      await scrub(page, 122);
      const [[nose, tail]] = await drawnBodies(page);
      assertAt(nose, [100, 10], 0.1, "the nose");
      assertAt(tail, [95, 0], 0.4, "the tail");
    });
  },

  async "a terminal that runs up the page is turned, and keeps its coordinates"(visit) {
    const nodes = ring.nodes.map((node) => ({ ...node, y: 8 * node.y }));
    const tall = { ...busy, layout: { ...ring, nodes }, fleet: { size: 1, speed: 5 }, congestion: {} };
    const jobs = [{ id: "J1", kind: "load", quay_crane: "QC1", yard_block: "B1" }];
    await visit(study("replay", { ...tall, jobs }, "--run", "0").report, async (page) => {
      await page.selectOption("#vehicle select", "AGV1");
      // 20 s to b, and then 40 s of the 80 s to c.
      await scrub(page, 60);
      assertShows((await panel(page)).Position, [100, 200]);
      const [b, d] = await centres(page, "#replay :is([data-node=b], [data-node=d])");
      const [[vehicle]] = await bodies(page);
      assert.ok(d[0] < b[0]);
      assertNear(Math.hypot(vehicle[0] - (b[0] + d[0]) / 2, vehicle[1] - b[1]), 0, 0.2);
    });
  },

  async "scrubbing the worst run puts every AGV where its trace has it"(visit) {
    const { report, summary } = study("run", busy);
    const worst = summary.replays.find(({ role }) => role === "worst");
    const trace = study("replay", busy, "--run", String(worst.run));
    const [stays, spells] = [trace.rows("occupancy.csv"), trace.rows("spells.csv")];
    await visit(report, async (page) => {
      await page.selectOption("#replay-map select", { index: 2 });
      assert.equal(Number(await page.getAttribute("#scrubber", "max")), worst.makespan_s);
      const onGantt = await axisReader(page, "gantt-chart", "x");
      for (let time = 0; time < worst.makespan_s; time += 47) {
        await scrub(page, time);
        (await drawnPositions(page)).forEach((drawn, vehicle) => {
          const name = `AGV${vehicle + 1}`;
          assertInPlace(drawn, lastBy(stays, name, "enter_s", time).place, `${name} at ${time} s`);
        });
        onGantt((await page.locator(".cursor").boundingBox()).x + 1, time, "cursor");
      }

      const waits = ["waiting", "blocked"].flatMap((kind) =>
        spells.filter((spell) => spell.activity === kind && spell.job).slice(0, 3),
      );
      assert.ok(new Set(waits.map(({ activity }) => activity)).size > 1);
      for (const { vehicle, start_s, job, waits_for } of waits) {
        await page.selectOption("#vehicle select", vehicle);
        await scrub(page, Number(start_s));
        const shown = await panel(page);
        const { place } = lastBy(stays, vehicle, "enter_s", Number(start_s));
        assert.deepEqual(
          [shown["Waiting for"], shown.Job.split(":")[0], shown.Place],
          [waits_for, job, place],
        );
      }
    });
  },

  async "the controls work by keyboard and by mouse"(visit) {
    await visit(study("replay", busy, "--run", "0").report, async (page) => {
      await page.focus("#scrubber");
      for (const key of ["Home", "PageUp", "Shift+ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
      assert.equal(await timeShown(page), 69);
      await page.keyboard.press("Shift+Tab");
      await page.keyboard.press("Enter");
      await page.waitForFunction(() => document.getElementById("scrubber").valueAsNumber > 70);
      await page.keyboard.press("Enter");
      assert.equal(await page.textContent("#play"), "Play");
      await page.selectOption(".transport select", "1,000×");
      await page.click("#play");
      await page.waitForFunction(() => document.getElementById("play").textContent === "Play");
      assert.equal(await timeShown(page), Number(await page.getAttribute("#scrubber", "max")));

      await scrub(page, 100);
      await page.focus("#replay .map");
      const anchor = async () => (await centres(page, "[data-vehicle=AGV3]"))[0];
      const scaleBar = () => page.locator("#replay .map path[d^='M8 10']").getAttribute("d");
      const [whole, bar] = [await anchor(), await scaleBar()];
      const [x, y] = whole;
      await page.mouse.click(x, y);
      assert.equal(await page.inputValue("#vehicle select"), "AGV3");
      await page.keyboard.press("+");
      assert.notEqual(await scaleBar(), bar);
      await page.keyboard.press("ArrowDown");
      const zoomed = await anchor();
      await page.mouse.down();
      await page.mouse.move(x, y + 20);
      await page.mouse.up();
      assertNear((await anchor())[1], zoomed[1] + 20, 0.1, "dragged");
      await page.keyboard.press("0");
      assert.deepEqual(await anchor(), whole);

      await page.locator(".gantt").scrollIntoViewIfNeeded();
      const [, [, secondRow]] = await centres(page, '.gantt [aria-label="y-axis tick label"] text');
      await page.mouse.click(700, secondRow);
      assert.equal(await page.inputValue("#vehicle select"), "AGV2");
      (await axisReader(page, "gantt-chart", "x"))(700, await timeShown(page), "clicked time");
    });
  },

  async "a replay that is too long is cut short, and the page says so"(visit) {
    const fleet = { ...busy.fleet, size: 70 };
    const jobs = { generate: { count: 5200, discharge_share: 1 } };
    const long = { ...busy, layout: longLoop(), fleet, jobs, traffic: "free", crane_queues: false, runs: 3 };
    const { report, summary } = study("run", long, "--engine", "calendar");
    assert.ok(statSync(report).size < 25e6);
    await visit(report, async (page) => {
      const until = Number(await page.getAttribute("#scrubber", "max"));
      const notice = await page.innerText("#replay-notice");
      assert.match(notice, /cut short/);
      assertNear(numbersIn(notice)[6], (100 * until) / summary.replays[1].makespan_s, 0.06, notice);
      assert.ok(until < summary.makespan_s.min);
      await page.selectOption("#vehicle select", "AGV70");
      await scrub(page, until);
      assert.match((await panel(page)).Job, /^J\d+: discharge/);
      assert.equal(
        await page.locator('.gantt [aria-label="y-axis tick label"] text').last().textContent(),
        "AGV70",
      );
    });
  },
};
