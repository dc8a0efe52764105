// The batteries' charts against the measures, and measured values in the settings.

import assert from "node:assert/strict";
import { assertFitsPhone, assertNear, axisReader, busy, corners, study } from "./harness.mjs";

export const tests = {
  async "the batteries' charge and the chargers' use agree with the measures"(visit) {
    const cycles = Array.from({ length: 2001 }, (_, value) => 40 + value / 50);
    const { report, summary } = study(
      "replay",
      {
        ...busy,
        layout: { generate: { quay_cranes: 1, yard_blocks: 2, chargers: 1, charger: { power: 100 } } },
        fleet: { size: 4, battery: { capacity: 20, empty_use: 2, loaded_use: 3, initial: 0.6 } },
        jobs: { generate: { count: 60 } },
        quay_cranes: { handover: 20, cycle: { dist: "empirical", values: cycles } },
      },
      "--run",
      "0",
    );
    await visit(report, async (page) => {
      const onCharge = await axisReader(page, "battery-charge", "y");
      const mean = await corners(page, "#battery-charge .mean path");
      onCharge(mean[0][1], 60, "at the start");
      onCharge(mean.at(-1)[1], (100 * summary.vehicles.overall.final_charge_kwh) / 20, "at the end");

      // The area under the line is the one charger's use.
      const use = await corners(page, '#charger-use [aria-label="line"] path');
      const [zero, one] = [Math.max(...use.map(([, y]) => y)), Math.min(...use.map(([, y]) => y))];
      const area = use.slice(1).reduce((sum, [x, y], corner) => sum + (x - use[corner][0]) * (zero - y), 0);
      const share = area / (zero - one) / (use.at(-1)[0] - use[0][0]);
      assertNear(100 * share, summary.measures.charger_use_pct, 0.1, "use");

      assert.match(await page.textContent("#settings"), /values: \[2,001 values from 40 to 80, mean 60\]/);
      await assertFitsPhone(page);
    });
  },
};
