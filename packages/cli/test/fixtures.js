import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { run } from "../src/program.js";

/** A flat 21 kW, and a generator that comes in units of 10 kW: the best size is 30. */
export const flat = {
  version: 1,
  project: { lifetime: 10, discountRate: 0 },
  load: Array(48).fill(21),
  components: [
    {
      type: "generator",
      name: "diesel",
      size: { min: 0, max: 100, step: 10 },
      fuel: { slope: 0.25, price: 1 },
      lifetimeHours: 87600,
      cost: { investment: 500 },
    },
  ],
};

export const withGenerator = (fields) => ({ ...flat, components: [{ ...flat.components[0], ...fields }] });

/** A folder that is removed after the test. Gives the path of a name in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mg-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return (name = "") => join(folder, name);
}

/** Runs mg in this process. */
export async function mg(...argumentList) {
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((output[name] += text))),
  );
  try {
    const status = await run(argumentList);
    return { status, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
