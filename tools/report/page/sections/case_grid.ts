// A heat map of the mean over two varied keys.

import * as Plot from "@observablehq/plot";
import { chart, rowLabels } from "../chart";
import { heat, ink } from "../colours";
import { type Case, type Summary, clamp, item } from "../data";
import { choice } from "../dom";
import { Figure } from "../figure";
import { capitalised, grainFor, shortened, textWidth } from "../format";
import { Measure } from "../measure";
import { featuredCase } from "./trends";

const mostLabelledRows = 40;

export function gridFigure(summary: Summary): HTMLElement | null {
  const { cases = [], key_names = [], sizing } = summary;
  // The key with more values goes down the page, where there is room.
  const [rows, columns, ...others] = key_names
    .map((name, key) => ({ name, key, values: [...new Set(cases.map((one) => item(one.value_names, key)))] }))
    .filter(({ values }) => values.length > 1)
    .sort((a, b) => b.values.length - a.values.length);
  if (sizing || !rows || !columns) return null;
  const measure = new Measure(summary);
  const featured = featuredCase(summary);
  const sliceOf = (one: Case) =>
    others.map(({ name, key }) => `${name} ${item(one.value_names, key)}`).join(", ");
  const slices = [...new Set(cases.map(sliceOf))];
  let slice = sliceOf(featured);
  const chooser = choice("With", slices, slices.indexOf(slice), (index) => {
    slice = item(slices, index);
    figure.redraw();
  });

  // Each shade takes as many cases as the next, so that one very poor case does not make all the rest alike.
  const scores = cases.map((one) => measure.score(one)).sort((a, b) => a - b);
  const limits = heat
    .slice(1)
    .map((_, shade) => item(scores, Math.ceil(((shade + 1) * scores.length) / heat.length) - 1));
  const shadeOf = (one: Case) => limits.filter((limit) => measure.score(one) > limit).length;
  const grain = grainFor([0, (item(scores, scores.length - 1) - item(scores, 0)) / 5]);
  const text = (one: Case) => measure.cell(measure.of(one).mean, grain);
  const legend = heat.flatMap((colour, shade) => {
    const own = cases
      .filter((one) => shadeOf(one) === shade)
      .sort((a, b) => measure.of(a).mean - measure.of(b).mean);
    return own.length > 0
      ? { colour, label: [...new Set([text(item(own, 0)), text(item(own, own.length - 1))])].join(" to ") }
      : [];
  });

  const draw = (width: number) => {
    const shown = cases.filter((one) => sliceOf(one) === slice);
    const labels = rowLabels(rows.values, width);
    const marginLeft = Math.max(labels.marginLeft, 30);
    const cellWidth = Math.min((width - marginLeft - 8) / columns.values.length, 220);
    const cellHeight = clamp(900 / rows.values.length, 2, 30);
    const hasText = cellHeight >= 16 && shown.every((one) => textWidth(text(one)) + 6 < cellWidth);
    const every = (count: number, step: number) =>
      Array.from({ length: Math.ceil(count / step) }, (_, tick) => tick * step);
    const columnStep = Math.ceil(40 / cellWidth);
    const at = {
      x: (one: Case) => columns.values.indexOf(item(one.value_names, columns.key)),
      y: (one: Case) => rows.values.indexOf(item(one.value_names, rows.key)),
    };
    return chart(width, {
      height: 74 + cellHeight * rows.values.length,
      marginLeft,
      marginRight: width - marginLeft - cellWidth * columns.values.length,
      x: {
        type: "band",
        domain: columns.values.keys(),
        ticks: every(columns.values.length - (columnStep >> 1), columnStep),
        tickFormat: (column: number) => shortened(item(columns.values, column), columnStep * cellWidth - 6),
        tickSize: 0,
        label: capitalised(columns.name),
        padding: 0,
      },
      y: {
        type: "band",
        domain: rows.values.keys(),
        ticks: every(rows.values.length, Math.ceil(rows.values.length / mostLabelledRows)),
        tickFormat: labels.text,
        label: capitalised(rows.name),
        labelAnchor: "top",
        grid: false,
        padding: 0,
      },
      marks: [
        Plot.cell(shown, {
          ...at,
          inset: 0.5,
          fill: (one: Case) => item(heat, shadeOf(one)),
          title: (one: Case) => `${one.name}: ${text(one)}`,
        }),
        Plot.cell(
          shown.filter((one) => one === featured),
          { ...at, inset: 1, stroke: ink, strokeWidth: 2, className: "best" },
        ),
        hasText
          ? Plot.text(shown, {
              ...at,
              text,
              fill: (one: Case) => (shadeOf(one) > 2 ? "#fff" : ink),
              pointerEvents: "none",
            })
          : null,
      ],
    });
  };
  const figure: Figure = new Figure({
    id: "case-grid",
    title: measure.heading(`Mean ${measure.name}`),
    wide: true,
    controls: [slices.length > 1 && chooser.element],
    legend: [...legend, { label: capitalised(measure.best), colour: ink, shape: "outline" }],
    draw,
  });
  return figure.element;
}
