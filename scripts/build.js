// Builds every workspace that changed. Prints only on failure.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const turbo = createRequire(import.meta.url).resolve("turbo/bin/turbo");
const { status, stdout, stderr } = spawnSync(process.execPath, [turbo, "run", "build", "--output-logs=errors-only"], {
  cwd: new URL("..", import.meta.url),
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
  encoding: "utf8",
});
if (status !== 0) {
  console.error(stdout, stderr);
  process.exit(status ?? 1);
}
