// Solves one large problem in a process of its own, and prints the outcome as JSON.
// Usage: node solve-large.js NAME SIZE
import { interiorPoint } from "@mg/optim";
import { largeProblems } from "./large-problems.js";
import { timed } from "./timed.js";

const [name, size] = process.argv.slice(2);
const { problem, start } = largeProblems[name].create(Number(size));
const before = process.resourceUsage().maxRSS;
const { result, ...times } = timed(() => interiorPoint(problem, { start }));
const { status, objective, iterations } = result;
const megabytes = (process.resourceUsage().maxRSS - before) / 1024;
console.log(JSON.stringify({ status, objective, iterations, ...times, megabytes }));
