// Run from the root of the repository, so that it covers the browser tests too. See ./lint.

import js from "@eslint/js";
import typescript from "typescript-eslint";

const browserGlobals = ["document", "window", "DOMParser"];

export default [
  js.configs.recommended,
  ...typescript.configs.strictTypeChecked.map((config) => ({ ...config, files: ["**/*.ts"] })),
  {
    files: ["**/*.ts"],
    languageOptions: { parserOptions: { project: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Names from users' files must stay text. Build elements with dom.ts.",
        })),
      ],
    },
  },
  {
    files: ["tests/**/*.mjs"],
    languageOptions: { globals: Object.fromEntries(browserGlobals.map((name) => [name, "readonly"])) },
  },
];
