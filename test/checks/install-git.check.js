import { pathToFileURL } from "node:url";
import { beforeAll, describe } from "vitest";
import { root } from "../../scripts/packages.js";
import { scratchFolder } from "./commands.js";
import { install, testInstalled } from "./installed.js";

describe("the last commit, installed from a git URL", () => {
  const folder = scratchFolder();
  beforeAll(() => install(folder, `git+${pathToFileURL(root)}`));
  testInstalled(folder);
});
