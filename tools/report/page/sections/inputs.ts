import type { Report } from "../data";
import { button, facts, html, note, saveFile, section } from "../dom";
import { number, withListsSummarised } from "../format";

export function inputsSection({ summary, inputs }: Report): HTMLElement {
  const { scenario } = summary;
  const settings = withListsSummarised(inputs.yaml.split("\nlayout:\n", 1).join(""));
  const save = () => saveFile("scenario.yaml", "application/yaml", inputs.yaml);
  return section(
    "inputs",
    "Inputs",
    facts([
      ["Layout", scenario.layout],
      ["Jobs", number(scenario.jobs, 0)],
      ["AGVs", number(scenario.agvs, 0)],
      ["Policy", scenario.policy],
      ["Runs", number(summary.runs, 0)],
      ["Seed", inputs.seed],
      ["Version", `quaysim ${summary.version}`],
    ]),
    html("h3", {}, "To reproduce it"),
    html("pre", { id: "command" }, summary.command),
    html(
      "div",
      { class: "heading" },
      html("h3", {}, summary.cases ? "Settings of the case shown above" : "Settings"),
      inputs.whole && html("div", { class: "tools" }, button("Save scenario with layout and jobs", save)),
    ),
    html("pre", { id: "settings" }, settings),
    !inputs.whole && note("The layout and the jobs are too large to include. The result folder has them."),
  );
}
