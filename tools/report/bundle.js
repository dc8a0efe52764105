// Bundles the page into the C++ source of embedded_page.hpp. Usage: node bundle.js OUT.cpp

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import process from "node:process";
import { buildSync } from "esbuild";

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: ["es2020", "chrome90", "firefox90", "safari15"],
    legalComments: "none",
    metafile: true,
    write: false,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return {
    text: outputFiles.map((file) => file.text).join(""),
    sources: inputs.filter(([, input]) => input.bytesInOutput > 0).map(([path]) => path),
  };
}

/**
 * The licence of every package that has code in the bundle.
 * @param {string[]} sources
 */
function notices(sources) {
  const folders = new Set(
    sources.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  /** @type {Map<string, string[]>} */
  const packagesByLicence = new Map();
  for (const folder of [...folders].sort()) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${folder} has no licence file`);
    const licence = readFileSync(`${folder}/${file}`, "utf8").replaceAll("\r", "").trim();
    const name = folder.replace(/^.*node_modules\//, "");
    packagesByLicence.set(licence, [...(packagesByLicence.get(licence) ?? []), name]);
  }
  return [...packagesByLicence].map(([licence, names]) => `${names.join(", ")}\n\n${licence}\n`).join("\n\n");
}

/**
 * @param {string} name
 * @param {string} text
 */
function constant(name, text) {
  if (/\)page"|<\/(script|style)|<!--/i.test(text)) throw new Error(`${name} would end its own quotation`);
  return `const std::string_view ${name} = R"page(${text})page"sv;\n`;
}

const out = process.argv[2];
if (out === undefined) throw new Error("usage: node bundle.js OUT.cpp");
const script = bundle("page/main.ts");
writeFileSync(
  out,
  '#include "tools/report/embedded_page.hpp"\n\nusing namespace std::literals;\n\nnamespace quaysim::report {\n' +
    constant("page_script", script.text) +
    constant("page_style", bundle("page/style.css").text) +
    constant("page_notices", notices(script.sources)) +
    "}\n",
);
