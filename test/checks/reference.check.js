import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packages, root } from "../../scripts/packages.js";
import { run, scratchFolder, tool } from "./commands.js";

const site = scratchFolder();

test("typedoc builds one site for all the libraries, with no warning", async () => {
  await run(root, tool("typedoc"), "--out", site, "--treatWarningsAsErrors");
  const index = readFileSync(join(site, "modules.html"), "utf8");
  for (const { name, manifest } of packages) if (manifest.exports) expect(index).toContain(name);
});
