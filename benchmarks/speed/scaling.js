// How the cost of a call grows with the length of the series, and with the number of free sizes.
import { printTable } from "../table.js";
import { microgridIn, modelOf, RELAXATION } from "./scenario.js";
import { fastestOf, secondsPerCall } from "./timing.js";

/** A timing of the value, and one of the gradient in each mode. */
function timingsOf(microgrid) {
  const names = microgrid.components.map(({ name }) => name);
  const at = (i) => microgrid.components.map(({ size }) => size * (1 + i / 1000));
  const calls = Math.ceil(2e6 / (microgrid.load.length * names.length));
  return [["evaluate"], ["derivatives", "forward"], ["derivatives", "reverse"]].map(([method, mode]) => {
    const model = modelOf(microgrid, { sizes: names, relaxation: RELAXATION, mode });
    return () => secondsPerCall((i) => model[method](at(i)), calls, 9);
  });
}

function printGrowth(title, cases) {
  const all = fastestOf(cases.flatMap(([, , microgrid]) => timingsOf(microgrid)));
  const times = cases.map((_, i) => all.slice(3 * i, 3 * i + 3));
  const rows = cases.map(([label, job], i) => [
    label,
    job,
    ...times[i].flatMap((seconds, k) => [seconds * 1e6, seconds / times[0][k]]),
    Math.min(times[i][1], times[i][2]) / times[i][0],
  ]);
  printTable(
    title,
    ["Job", "×", "Value, µs", "×", "Forward, µs", "×", "Reverse, µs", "×", "Faster gradient, in values"],
    rows,
  );
}

/** The year `years` times over, with each hour cut into `parts` steps. */
function stretched(year, years, parts) {
  const series = (hours) =>
    Float64Array.from(
      { length: hours.length * years * parts },
      (_, step) => hours[Math.floor(step / parts) % hours.length],
    );
  const microgrid = microgridIn({ load: series(year.load), solar: series(year.solar), wind: series(year.wind) });
  return { ...microgrid, project: { ...microgrid.project, timestep: 1 / parts } };
}

/** The microgrid with each component split into `parts` that are sized apart. */
function divided(year, parts) {
  const microgrid = microgridIn(year);
  const split = (component) =>
    Array.from({ length: parts }, (_, i) => ({
      ...component,
      name: `${component.name} ${i}`,
      size: component.size / parts,
    }));
  return { ...microgrid, components: microgrid.components.flatMap(split) };
}

export function scaling({ year }) {
  printGrowth("Longer series, 4 free sizes", [
    ...[1, 10, 25].map((years) => [`${years} y, hourly`, years, stretched(year, years, 1)]),
    ["1 y, by the minute", 60, stretched(year, 1, 60)],
  ]);
  printGrowth(
    "More components, each a free size; one year",
    [1, 2, 4, 8].map((parts) => [`${4 * parts} sizes`, parts, divided(year, parts)]),
  );
}
