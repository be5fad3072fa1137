import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { entries, packages, root } from "../../scripts/packages.js";
import { run, tool } from "./commands.js";

/** The packages imported by the code in `folder`. */
function importedIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => /\.[jt]sx?$/.test(path))
    .flatMap((path) => ts.preProcessFile(readFileSync(join(folder, path), "utf8")).importedFiles)
    .map(({ fileName }) => fileName);
}

const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];

describe.each(packages.map((item) => [item.name, item]))("%s", (name, { folder, manifest }) => {
  test("passes publint", () => run(folder, tool("publint"), "--strict", "--pack", "npm"));

  test("has a README and the licence", () => {
    expect(existsSync(join(folder, "README.md"))).toBe(true);
    expect(readFileSync(join(folder, "LICENSE"), "utf8")).toBe(readFileSync(join(root, "LICENSE"), "utf8"));
  });

  // The source is read as well, because the build would copy an undeclared dependency in without a word.
  test("depends on exactly what it imports", () => {
    const imported = [...importedIn(join(folder, "src")), ...importedIn(join(folder, "dist"))]
      .flatMap((specifier) => (specifier.startsWith("#") ? Object.values(manifest.imports[specifier]) : specifier))
      .filter((specifier) => !/^(\.|node:)/.test(specifier));
    expect(new Set(imported.map(packageOf))).toEqual(new Set(Object.keys(manifest.dependencies ?? {})));
  });
});

const specifiers = entries.map(({ specifier }) => specifier);

test.each(specifiers)("importing %s prints nothing and changes nothing", async (specifier) => {
  const { stdout, stderr } = await run(root, process.execPath, "test/checks/import-effects.js", specifier);
  expect(stderr).toBe("");
  // Zod keeps its own settings under these names, so that its copies share them.
  expect(JSON.parse(stdout).filter((name) => !name.startsWith("globalThis.__zod_"))).toEqual([]);
});

describe("a bundle for browsers", () => {
  const bundle = (specifier) =>
    build({
      stdin: { contents: `export * from "${specifier}";`, resolveDir: root },
      tsconfigRaw: {},
      bundle: true,
      platform: "browser",
      format: "esm",
      write: false,
      logLevel: "silent",
      // The build leaves imports of shared chunks that an entry has no use for, and dropping them is right.
      logOverride: { "ignored-bare-import": "silent" },
    });

  test.each(specifiers.filter((name) => !name.endsWith("/node")))("of %s needs nothing of Node", async (specifier) => {
    expect((await bundle(specifier)).warnings).toEqual([]);
  });

  test("of @mg/site/node fails, as any that needs Node would", () =>
    expect(bundle("@mg/site/node")).rejects.toThrow(/Could not resolve "(node:)?fs/));
});
