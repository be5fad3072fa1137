import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { packages, readManifest, root } from "../scripts/packages.js";
import { programsIn } from "../scripts/snippets.js";

// From a git URL, npm installs the root's dependencies and none of its workspaces'.
test("the root depends on every package and on exactly their runtime dependencies", () => {
  const needed = packages.flatMap(({ name, folder, manifest }) => [
    [name, `file:${relative(root, folder).replaceAll("\\", "/")}`],
    ...Object.entries(manifest.dependencies ?? {}).filter(([dependency]) => !dependency.startsWith("@mg/")),
  ]);
  const asSet = (pairs) => new Set(pairs.map((pair) => pair.join(" ")));
  expect(asSet(Object.entries(readManifest(root).dependencies))).toEqual(asSet(needed));
});

test.each(["package-lock.json", "benchmarks/peers/package-lock.json"])("%s names no registry", (path) => {
  expect(readFileSync(join(root, path), "utf8").match(/"resolved": "\w+:.*/g)).toBeNull();
});

test("examples are found in any fence, and other languages are left", () => {
  const markdown = "```ts\none();\n```\n\n```json\n{}\n```\n\n- Item\n\n  ~~~javascript title\n  two();\n  ~~~\n";
  expect(programsIn("packages/optim/README.md", markdown)).toEqual([
    ["optim-1.ts", expect.stringMatching(/^\/\/ From packages\/optim\/README.md.*\none\(\);\n$/)],
    ["optim-2.js", expect.stringMatching(/\ntwo\(\);\n$/)],
  ]);
});
