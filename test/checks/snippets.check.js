import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { readGenerated } from "../../scripts/generated.js";
import { root } from "../../scripts/packages.js";
import { snippets } from "../../scripts/snippets.js";
import { run, scratchFolder, tool } from "./commands.js";

const present = readGenerated(snippets);
const tsconfig = join(snippets.folder, "tsconfig.json");

// A stand-in for the repository's root, so that what an example writes stays out of the checkout.
const folder = scratchFolder();
const filter = (path) => basename(path) !== "node_modules";
for (const name of ["docs", "examples", "packages"]) {
  cpSync(join(root, name), join(folder, name), { recursive: true, filter });
}

test("examples/snippets holds the examples of the READMEs and docs", () => {
  expect(present, "Run `npm run snippets`").toEqual(snippets.generate());
});

test("the examples pass strict TypeScript against the built packages", () => run(root, tool("tsc"), "-p", tsconfig));

test.each(Object.keys(present))("%s runs", (name) =>
  run(folder, tool("tsx"), "--tsconfig", tsconfig, join(snippets.folder, name)),
);
