// Makes docs/report.png from two real reports. QUAYSIM names the program, as for the browser tests.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch, root, study } from "../../tests/tools/report/harness.mjs";

const width = 800;
const starter = join(root, "scenarios/starter/scenario.yaml");
const settings = (...all) => all.flatMap((setting) => ["--set", setting]);

const design = study(
  "size",
  starter,
  ...settings(
    "name=Electrifying the fleet",
    "fleet.battery={capacity: 30, empty_use: 2, loaded_use: 4, initial: 0.4}",
    "layout.generate.charger={power: 150}",
  ),
  ...["--vary", "layout.generate.chargers=1..3", "--cost", "layout.generate.chargers=25"],
  ...["--agv-cost", "40", "--vessel-cost", "900", "--deadline", "90min", "--fleet", "4..12", "--runs", "100"],
);
const week = study(
  "replay",
  join(root, "scenarios/week.yaml"),
  "--run",
  "0",
  ...settings("dispatch.policy=inventory"),
);

const browser = await launch();
const page = await browser.newPage({ viewport: { width, height: 1200 } });

async function column({ report }, ...selectors) {
  await page.goto(pathToFileURL(report).href);
  let images = "";
  for (const selector of selectors) {
    const picture = await page.locator(selector).screenshot();
    images += `<img src="data:image/png;base64,${picture.toString("base64")}" style="display:block;margin-bottom:20px">`;
  }
  return `<div style="padding:22px 16px 0">${images}</div>`;
}

const columns = [
  await column(design, "header", "#frontier"),
  await column(week, "#berth-plan", "#yard-stock", "#replay-map"),
];
// A report's content security policy would stay with its tab.
const sheet = await browser.newPage({ viewport: { width: 2 * width, height: 100 } });
await sheet.setContent(`<body style="margin:0;display:flex">${columns.join("")}</body>`);
await sheet.screenshot({ path: join(root, "docs/report.png"), fullPage: true });
await browser.close();
