import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packages, root } from "../../scripts/packages.js";
import { run, scratchFolder, tool } from "./commands.js";

const site = scratchFolder();

test("typedoc builds one site for all the libraries, with no warning", async () => {
  await run(root, tool("typedoc"), "--out", site, "--treatWarningsAsErrors");
  const pages = readdirSync(join(site, "modules"));
  const libraries = packages.filter(({ manifest }) => manifest.exports);
  for (const { name } of libraries) expect(pages).toContain(`${name.replace(/[@/]/g, "_")}.html`);
});
