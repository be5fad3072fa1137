// The functions to differentiate, each with a point and a gradient worked out with none of the libraries.

const range = (length, item) => Array.from({ length }, (_, index) => item(index));

/** Hourly sunshine for each kW of panels, and load in kW. */
function weather(hours) {
  const sun = range(hours, (hour) => Math.max(0, -Math.cos((hour * Math.PI) / 12)) * (0.7 + 0.3 * Math.sin(hour / 31)));
  return { sun, load: range(hours, (hour) => 1 + 0.4 * Math.sin(hour / 3.7)) };
}

/** The cost of panels and a battery, plus the energy that they leave unserved. */
function batteryCost([panels, capacity], { sun, load }) {
  let stored = 0;
  let unserved = 0;
  for (let hour = 0; hour < load.length; hour++) {
    const level = stored + panels * sun[hour] - load[hour];
    unserved += Math.max(-level, 0);
    stored = Math.min(Math.max(level, 0), capacity);
  }
  return 0.5 * panels + 0.2 * capacity + unserved;
}

function battery(hours) {
  const data = weather(hours);
  const point = [4.3, 11.7];
  // The cost is piecewise linear, so a small central difference is exact but for rounding.
  const moved = (index, step) => batteryCost(point.with(index, point[index] + step), data);
  const expected = point.map((_, index) => (moved(index, 1e-6) - moved(index, -1e-6)) / 2e-6);
  return { title: `Battery loop, ${hours} steps`, kind: "battery", data, point, expected };
}

/** The gradient of the sum of `100 (x[i+1] - x[i]²)² + (1 - x[i])²`. */
export function rosenbrockGradient(x) {
  const slopes = new Array(x.length).fill(0);
  for (let index = 0; index < x.length - 1; index++) {
    const gap = x[index + 1] - x[index] ** 2;
    slopes[index] += -400 * x[index] * gap - 2 * (1 - x[index]);
    slopes[index + 1] += 200 * gap;
  }
  return slopes;
}

const valley = range(100, (index) => Math.cos(index));

export const gradients = [
  { title: "ln a + ab − sin b", kind: "scalar", point: [2, 5], expected: [1 / 2 + 5, 2 - Math.cos(5)] },
  { title: "Rosenbrock, 100 variables", kind: "rosenbrock", point: valley, expected: rosenbrockGradient(valley) },
  battery(168),
  battery(8760),
];
