import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The packages that each package may import. */
const mayImport = {
  autodiff: [],
  optim: [],
  benchmark: [],
  simulator: ["autodiff"],
  sizing: ["autodiff", "optim", "simulator"],
  site: ["simulator", "sizing"],
  report: ["simulator", "sizing"],
  cli: ["report", "simulator", "site", "sizing"],
};

function importRules(name) {
  const direction = {
    regex: `^@mg/(?!(${mayImport[name].join("|")})(/|$))|/packages/|^(\\.\\./)+(${Object.keys(mayImport).join("|")})/src/`,
    message: `@mg/${name} may import only these packages, by name: ${mayImport[name].join(", ") || "none"}.`,
  };
  const browser = { regex: "^node:", message: "Libraries run in browsers; what needs Node goes in src/node/." };
  const restrict = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });
  const source = `packages/${name}/src`;
  if (name === "cli") return [{ files: [`${source}/**`], rules: restrict(direction) }];
  return [
    { files: [`${source}/**`], rules: { ...restrict(direction, browser), "no-console": "error" } },
    { files: [`${source}/node.ts`, `${source}/node/**`], rules: restrict(direction) },
  ];
}

export default defineConfig(
  { ignores: ["**/dist/", "**/.turbo/", "coverage/", "reference/", "results/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["{packages,examples}/*/src/**/*.{ts,tsx}"],
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  Object.keys(mayImport).flatMap(importRules),
);
