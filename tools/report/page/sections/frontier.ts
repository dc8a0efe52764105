// The cost of each case against its mean, with the cases that no other beats in both.

import * as Plot from "@observablehq/plot";
import { chart } from "../chart";
import { blue, ink, slate, vermilion } from "../colours";
import { type Case, type Summary, item } from "../data";
import { figure } from "../figure";
import { counted, number } from "../format";
import type { LegendEntry } from "../legend";
import { Measure, plain } from "../measure";
import { costName, designName } from "./sizing";
import { deadlineLegend, featuredCase, lineColours } from "./trends";

const costOf = (one: Case) => one.cost ?? 0;

/** From the cheapest up, each better than all before it. */
function frontierOf(cases: Case[], measure: Measure): Case[] {
  let best = Infinity;
  return [...cases]
    .sort((a, b) => costOf(a) - costOf(b) || measure.score(a) - measure.score(b))
    .filter((one) => {
      const isBetter = measure.score(one) < best;
      best = Math.min(best, measure.score(one));
      return isBetter;
    });
}

export function frontierFigure(summary: Summary): HTMLElement | null {
  const { cases: all = [], sizing, deadline, fleet_size } = summary;
  if (!sizing || all.length < 2 || all[0]?.cost === undefined) return null;
  const measure = new Measure(summary);
  const featured = featuredCase(summary);
  const mean = (one: Case) => measure.of(one).mean;
  // A few hopeless cases would squeeze all that matters into a corner.
  const near = all.filter(
    (one) => (!measure.isTime || mean(one) <= 2 * mean(featured)) && costOf(one) <= 2 * costOf(featured),
  );
  const cases = near.length >= 4 ? near : all;
  const designs = [...new Set(cases.map((one) => designName(summary, one)))];
  const hasColours = designs.length > 1 && designs.length <= lineColours.length;
  const colour = (one: Case) =>
    hasColours ? item(lineColours, designs.indexOf(designName(summary, one))) : blue;
  const goal = sizing.on_time_share ?? sizing.confidence;
  const isOnTime = (one: Case) => goal === undefined || (one.on_time ?? 0) >= goal;
  const at = { x: mean, y: costOf };
  const legend: LegendEntry[] = [
    ...(hasColours
      ? designs.map((label, index) => ({ label, colour: item(lineColours, index), shape: "dot" as const }))
      : []),
    ...(cases.every(isOnTime)
      ? []
      : [{ label: "Hollow: late too often", colour: slate, shape: "ring" as const }]),
    {
      label: `Frontier: no case is both cheaper and ${measure.best === "fastest" ? "faster" : "better"}`,
      colour: slate,
      shape: "dashes",
    },
    ...deadlineLegend(summary),
    ...(fleet_size ? [{ label: `Ringed: ${featured.name}`, colour: ink, shape: "ring" as const }] : []),
  ];
  const title = (one: Case) => `${one.name}: ${number(one.cost)}, ${measure.amount(mean(one))}`;
  return figure({
    id: "frontier",
    title: `${costName(summary)} against the mean ${measure.name}`,
    wide: true,
    legend,
    note:
      cases.length < all.length
        ? `It leaves out ${counted(all.length - cases.length, "case")} with more than twice the cost or the time.`
        : undefined,
    draw: (width) =>
      chart(width, {
        height: width > 600 ? 380 : 300,
        xAxis: {
          label: `Mean ${measure.name}`,
          unit: measure,
          values: [deadline?.deadline_s, ...cases.map(mean)],
          isTight: true,
          inset: 14,
        },
        yAxis: { label: costName(summary), unit: plain, values: cases.map(costOf), inset: 10 },
        marks: [
          deadline ? Plot.ruleX([deadline.deadline_s], { stroke: vermilion, strokeWidth: 1.5 }) : null,
          Plot.line(frontierOf(cases, measure), {
            ...at,
            stroke: slate,
            strokeDasharray: "4 3",
            className: "frontier",
          }),
          Plot.dot(cases, {
            ...at,
            stroke: colour,
            fill: (one: Case) => (isOnTime(one) ? colour(one) : "#fff"),
            r: 3.5,
            title,
          }),
          fleet_size
            ? Plot.dot([featured], { ...at, stroke: ink, strokeWidth: 1.5, r: 8, className: "chosen" })
            : null,
        ],
      }),
  });
}
