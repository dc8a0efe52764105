import type { Report } from "./data";
import { html, note } from "./dom";
import { keepFiguresFitted } from "./figure";
import { Site } from "./map/site";
import { replaySection } from "./replay/section";
import { batteriesSection } from "./sections/batteries";
import { blockingSection } from "./sections/blocking";
import { casesSection } from "./sections/cases";
import { distributionSection } from "./sections/distribution";
import { inputsSection } from "./sections/inputs";
import { featuredCaseWords, overview } from "./sections/overview";
import { sourcesSection } from "./sections/sources";
import { timeUseSection } from "./sections/time_use";
import { vesselsSection } from "./sections/vessels";

const report = JSON.parse(document.getElementById("report-data")?.textContent ?? "") as Report;
const { summary } = report;
const site = report.site && new Site(report.site);

const details = [
  distributionSection(report),
  vesselsSection(report),
  timeUseSection(report),
  batteriesSection(report),
  blockingSection(summary, site),
  replaySection(report, site),
].filter((section) => section !== null);
for (const section of details) {
  const featured = featuredCaseWords(summary, section.id !== "distribution");
  if (featured) section.firstElementChild?.after(note(featured));
}

const sections = [casesSection(summary), sourcesSection(summary), ...details, inputsSection(report)].filter(
  (section) => section !== null,
);
const links = sections.map(({ id, firstElementChild }) =>
  html("a", { href: `#${id}` }, firstElementChild?.textContent),
);
document
  .querySelector("main")
  ?.replaceChildren(overview(summary), html("nav", { "aria-label": "Contents" }, links), ...sections);
keepFiguresFitted();
