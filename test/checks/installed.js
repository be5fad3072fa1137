// What must work in a user's folder, however mg got there.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entries, root } from "../../scripts/packages.js";
import { run, tool } from "./commands.js";

/** Starts a project in the empty `folder`, and installs `sources` there. */
export async function install(folder, ...sources) {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...sources);
}

export function testInstalled(folder) {
  // Not through npx, which could look for a stranger's `mg` in the registry.
  const mg = (...args) => run(folder, join(folder, "node_modules/.bin/mg"), ...args);
  const node = (...args) => run(folder, process.execPath, ...args);

  test("mg init writes a project that mg size sizes and reports on", async () => {
    await mg("init", "site");
    const { stdout } = await mg("size", "site/project.yaml", "--json", "--report", "report.html");
    expect(JSON.parse(stdout).status).toBe("converged");
    expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("<svg");
  });

  test("every module loads by import and by require, with the same exports", async () => {
    const program = `for (const name of process.argv.slice(1)) import(name).then((module) => {
      for (const key of Object.keys(module)) assert.equal(require(name)[key], module[key]);
    })`;
    await node("--eval", program, ...entries.map(({ specifier }) => specifier));
  });

  test("the files beside the code are there", () => {
    for (const path of ["site/project.schema.json", "report/dom/browser.js"]) {
      expect(existsSync(join(folder, "node_modules/@mg", path)), path).toBe(true);
    }
  });

  const released = join(root, "test/released");
  test.each(readdirSync(released))("the program written for %s passes strict TypeScript and runs", async (version) => {
    cpSync(join(released, version), join(folder, version), { recursive: true });
    // With the libraries' declarations checked too, and without Node's types, which a user may not have.
    const options = ["--strict", "--module", "nodenext", "--target", "es2023", "--skipDefaultLibCheck"];
    await run(folder, tool("tsc"), ...options, join(version, "program.ts"));
    expect((await node(join(version, "program.js"))).stdout).toBe("As released.\n");
  });
}
