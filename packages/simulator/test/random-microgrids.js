// Random microgrids. Their numbers come from a stream, not from fast-check's own, which favours exact ties.
import fc from "fast-check";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export function draws(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (low, high) => low + (high - low) * uniformFloat64(generator);
  return { between, maybe: (value) => (between(0, 1) < 0.6 ? value : undefined) };
}

export function randomMicrogrid(seed, steps = 40) {
  const { between, maybe } = draws(seed);
  const series = (low, high) => Array.from({ length: steps }, () => Math.max(0, between(low, high)));
  const common = () => ({
    size: between(10, 90),
    cost: { investment: between(100, 900), om: maybe(between(0, 20)), salvage: maybe(between(0, 90)) },
  });
  const kinds = {
    photovoltaic: () => ({
      ...common(),
      output: series(-0.8, 1.5),
      derating: maybe(between(0.5, 1)),
      lifetime: between(5, 30),
    }),
    wind: () => ({
      ...common(),
      speed: series(0, 16),
      measurementHeight: 10,
      hubHeight: 40,
      roughnessLength: 0.03,
      curve: { cutIn: 4, rated: 13, cutOut: 18 },
      lifetime: between(5, 30),
    }),
    renewable: () => ({ ...common(), output: series(0, 0.3), lifetime: between(5, 50) }),
    battery: () => ({
      ...common(),
      chargeRate: maybe(between(0.1, 1)),
      dischargeRate: maybe(between(0.1, 1)),
      lossFactor: maybe(between(0, 0.2)),
      minCharge: maybe(between(0, 0.3)),
      initialCharge: maybe(between(0.3, 1)),
      lifetime: between(5, 15),
      cycleLife: maybe(between(500, 9000)),
    }),
    generator: () => ({
      size: between(10, 90),
      minLoad: maybe(between(0, 0.6)),
      lifetimeHours: between(9000, 40000),
      fuel: {
        intercept: maybe(between(0, 0.1)),
        slope: between(0.2, 0.3),
        price: between(0.5, 2),
        renewableShare: maybe(between(0, 1)),
      },
      cost: { investment: between(200, 600), omPerHour: maybe(between(0, 0.05)) },
    }),
  };
  const components = Object.entries(kinds)
    .flatMap(([type, make]) =>
      Array.from({ length: Math.floor(between(0.6, 2.6)) }, (_, i) => ({
        type,
        name: `${type}${i}`,
        ...make(),
        order: between(0, 1),
      })),
    )
    .sort((a, b) => a.order - b.order);
  for (const component of components) delete component.order;
  return {
    project: {
      lifetime: Math.round(between(5, 30)),
      discountRate: maybe(between(0, 0.1)) ?? 0,
      timestep: maybe(between(0.2, 2)),
      fixedCost: maybe(1000),
    },
    load: series(5, 160),
    components,
    dispatch: maybe({ strategy: "cycle-charging", setPoint: maybe(between(0.4, 1)) }),
  };
}

/** A random microgrid that may have converters, reserve, the cheapest set of generators and a load that can wait. */
export function randomPlant(seed, steps = 40) {
  const { between, maybe } = draws(seed + 1);
  const { project, load, components, dispatch } = randomMicrogrid(seed, steps);
  const converters = Array.from({ length: Math.floor(between(0.5, 2.5)) }, (_, i) => ({
    type: "converter",
    name: `converter${i}`,
    size: between(10, 120),
    efficiency: maybe(between(0.85, 1)),
    lifetime: between(5, 20),
    cost: { investment: between(100, 400) },
  }));
  const wired = components.map((component) => ({
    ...component,
    ...(component.type !== "generator" && { converter: converters[Math.floor(between(0, 2.5))]?.name }),
    ...(!["generator", "battery"].includes(component.type) && { reserve: maybe(maybe(between(0, 0.5))) }),
  }));
  for (const converter of converters) wired.splice(Math.floor(between(0, wired.length + 1)), 0, converter);
  const pump = {
    name: "pump",
    load: load.map(() => between(0, 15)),
    storage: between(0, 60),
    maxPower: between(5, 40),
  };
  return {
    project: { ...project, yearlyCost: maybe(2000) },
    load,
    components: wired,
    deferrable: maybe([pump]),
    dispatch: {
      ...dispatch,
      generators: maybe("cheapest"),
      reserve: maybe({ load: between(0, 0.2), fixed: maybe(between(0, 10)) }),
    },
  };
}

/** A random plant whose years differ. */
export function randomLife(seed, steps = 24) {
  const { between, maybe } = draws(seed + 2);
  const plant = randomPlant(seed, steps);
  const aged = (component) => ({
    ...component,
    wear: maybe(between(0, 1)),
    additions: maybe(maybe([{ year: Math.ceil(between(0, 4)), size: between(5, 50) }])),
    cost: { ...component.cost, trend: maybe(between(-0.05, 0.05)) },
    ...(component.output && { degradation: maybe(between(0, 0.03)) }),
    ...(component.type === "battery" && { fade: maybe(between(0, 0.3)) }),
    ...(component.fuel && { fuel: { ...component.fuel, escalation: maybe(between(0, 0.05)) } }),
  });
  const growth = maybe(between(0, 0.1)) ?? [between(0, 0.3), between(-0.05, 0.05)];
  return { ...plant, project: { ...plant.project, lifetime: 6, growth }, components: plant.components.map(aged) };
}

/** Checks a property on `count` random microgrids, always the same ones. */
export function forMicrogrids(count, property, make = randomMicrogrid) {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => void property(make(seed))),
    { seed: 1, numRuns: count, endOnFailure: true },
  );
}

export const sizesOf = ({ components }) => components.map(({ size }) => size);

export const resized = (microgrid, sizes) => ({
  ...microgrid,
  components: microgrid.components.map((component, i) => ({ ...component, size: sizes[i] })),
});
