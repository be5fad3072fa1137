// Checks and times one library on one workload, in a process of its own, and sends the outcome to run.js.
import { measureTime } from "@mg/benchmark";
import { contests } from "./contests.js";

const warmupSeconds = 1;
const sampleSeconds = 0.05;

function checkAnswer(answer, expected, tolerance) {
  const allowed = tolerance * Math.max(...expected.map(Math.abs));
  const index = expected.findIndex((value, index) => !(Math.abs(answer?.[index] - value) <= allowed));
  if (index >= 0) throw new Error(`wrong answer: entry ${index} is ${answer?.[index]}, not ${expected[index]}`);
}

async function measure(library, { kind, data, point, expected }) {
  const module = await import(`./libraries/${library.file}.js`);
  await module.configure?.(library);

  const began = performance.now();
  const task = await module[kind](data);
  let answer = task(point);
  const first = (performance.now() - began) / 1000;
  checkAnswer(answer, expected, library.tolerance);

  const warmupEnd = performance.now() + warmupSeconds * 1000;
  let warmupCalls = 0;
  for (; performance.now() < warmupEnd; warmupCalls++) answer = task(point);
  const calls = Math.ceil((warmupCalls * sampleSeconds) / warmupSeconds);
  const sample = () => {
    for (let call = 0; call < calls; call++) answer = task(point);
  };
  const { median } = measureTime(sample, { samples: 9 });
  checkAnswer(answer, expected, library.tolerance);
  return { first, warm: median / calls };
}

const [contest, workload, library] = process.argv.slice(2).map(Number);
const { workloads, libraries } = contests[contest];
const outcome = await measure(libraries[library], workloads[workload]).catch((error) => ({
  failure: String(error?.message ?? error).split("\n")[0],
}));
// Some libraries leave threads running.
process.send(outcome, () => process.exit());
