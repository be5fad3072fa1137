// Prints how the time and memory of interiorPoint grow with the number of variables.
import { fileURLToPath } from "node:url";
import { printTable } from "../table.js";
import { largeProblems } from "./large-problems.js";
import { fastestOfScript } from "./timed.js";

const script = fileURLToPath(new URL("solve-large.js", import.meta.url));
const rows = Object.entries(largeProblems).flatMap(([name, { title }]) =>
  [1000, 10_000, 100_000].map((size) => {
    const { failure, status, iterations, seconds, processorSeconds, megabytes } = fastestOfScript(2, script, [
      name,
      size,
    ]);
    if (status !== "converged") process.exitCode = 1;
    const perVariable = [(1e6 * processorSeconds) / size, (1024 * megabytes) / size];
    return [
      title,
      size,
      failure ?? status,
      ...[iterations, seconds, processorSeconds, megabytes, ...perVariable].map((figure) => (failure ? "" : figure)),
    ];
  }),
);
const header = ["Problem", "Variables", "Status", "Iterations", "Seconds", "Processor, s", "Memory, MB"];
printTable("One solve in a new process", [...header, "Processor, µs a variable", "kB a variable"], rows);
