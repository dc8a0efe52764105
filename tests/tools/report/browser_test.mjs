// Opens reports in headless Chromium. Usage: node browser_test.mjs [part of a test's name]

import console from "node:console";
import process from "node:process";
import { launch, visitor } from "./harness.mjs";
import * as batteries from "./batteries.mjs";
import * as decisions from "./decisions.mjs";
import * as names from "./names.mjs";
import * as replay from "./replay.mjs";
import * as statistics from "./statistics.mjs";
import * as vessels from "./vessels.mjs";

const all = Object.entries({
  ...statistics.tests,
  ...replay.tests,
  ...names.tests,
  ...vessels.tests,
  ...batteries.tests,
  ...decisions.tests,
});
const chosen = all.filter(([name]) => name.includes(process.argv[2] ?? ""));
const browser = await launch();
const visit = await visitor(browser);
let passed = 0;
for (const [name, test] of chosen) {
  try {
    await test(visit);
    passed++;
    console.log(`passed: ${name}`);
  } catch (error) {
    console.log(`FAILED: ${name}\n${error.stack}`);
  }
}
await browser.close();
process.exitCode = passed > 0 && passed === chosen.length ? 0 : 1;
