import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packages, root } from "../scripts/packages.js";

/** The words that a source file gives to a field or a constant named `code`, but for that of zod's own issues. */
const codesIn = (source) =>
  [...source.matchAll(/(?:\bcode:|const code =) ([^,;}]*)/g)]
    .flatMap(([, value]) => [...value.matchAll(/"([a-z-]+)"/g)].map(([, code]) => code))
    .filter((code) => code !== "custom");

test("the table of warnings has each code of every package, once", () => {
  const inSource = packages.flatMap(({ folder }) =>
    readdirSync(join(folder, "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) => codesIn(readFileSync(join(folder, "src", file), "utf8"))),
  );
  const page = readFileSync(join(root, "docs/warnings.md"), "utf8");
  const inTable = [...page.matchAll(/^\| `(.*?)` \|/gm)].map(([, code]) => code);
  expect(inTable.sort()).toEqual([...new Set(inSource)].sort());
  expect(inTable).toContain("no-tariff");
});
