import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { publicEntries, root } from "../../scripts/packages.js";
import { run, scratchFolder, tool } from "./commands.js";

const site = scratchFolder();

test("typedoc builds one site of exactly the public modules, with no warning", async () => {
  await run(root, tool("typedoc"), "--out", site, "--treatWarningsAsErrors");
  // Pages are named like _mg_site.html, _mg_site.index.html and _mg_site.node.html.
  const documented = readdirSync(join(site, "modules")).map((page) =>
    page.replace(/^_mg_(.*?)(\.index)?\.html$/, "@mg/$1").replace(".", "/"),
  );
  const advice = "A package with several modules lists them in its typedoc.json";
  expect(new Set(documented), advice).toEqual(new Set(publicEntries.map(({ specifier }) => specifier)));
});
