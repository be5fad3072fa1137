// Harder plants on the thesis' year: a generator as it is really built, and many sizes.
import { scenarios, sizingProblem } from "@mg/example-ushant";

/** Scenario 4, with a generator that has a minimum load and burns fuel while it idles. */
export function realGenerator(year, dispatch) {
  const problem = sizingProblem(scenarios[3], year);
  const components = problem.components.map((component) =>
    component.fuel ? { ...component, minLoad: 0.3, fuel: { ...component.fuel, intercept: 0.05 } } : component,
  );
  return { ...problem, components, dispatch };
}

const later = (series, hours) => series.map((_, hour) => series[(hour + series.length - hours) % series.length]);

/** How the nth offer of each kind differs from the thesis' component. */
const offers = {
  photovoltaic: ({ output }, n) => ({ output: later(output, [0, 1, output.length - 1, 2, output.length - 2][n % 5]) }),
  wind: ({ speed }, n) => ({ speed: later(speed, 5 * n), hubHeight: 85 + 6 * n }),
  battery: (_, n) => ({ chargeRate: 0.5 + 0.25 * n, dischargeRate: 0.5 + 0.25 * n, lossFactor: 0.06 - 0.007 * n }),
  generator: ({ fuel }, n) => ({ fuel: { ...fuel, slope: fuel.slope * (1 + 0.03 * n) } }),
};

/** A problem with `count` offers of each component: each a little dearer than the last, or all alike. */
export function manyOffers(problem, count, { alike = false } = {}) {
  const offer = (component, n) => {
    const investment = component.cost.investment * (1 + (component.fuel ? -0.05 : 0.03) * n);
    return { ...component, ...offers[component.type](component, n), cost: { ...component.cost, investment } };
  };
  const components = problem.components.flatMap((component) =>
    Array.from({ length: count }, (_, n) => ({ ...offer(component, alike ? 0 : n), name: `${component.name} ${n}` })),
  );
  return { ...problem, components };
}
