// Seeded villages whose cables are to be chosen, and every way to choose them.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export const cables = [
  ["25", 1.2, 0.127, 97, 6000],
  ["50", 0.641, 0.114, 146, 26000],
  ["95", 0.32, 0.103, 227, 66000],
].map(([name, resistance, reactance, ampacity, investment]) => ({
  name,
  resistance,
  reactance,
  ampacity,
  lifetime: 30,
  cost: { investment },
}));

/** `free` makes ranges of the plant's sizes. `remote` is the size of the solar panels at the last bus, if any. */
export function feeder(seed, { lines = 4, steps = 72, free = false, remote, growth } = {}) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (low, high) => low + (high - low) * uniformFloat64(generator);
  const series = (value) => Array.from({ length: steps }, (_, t) => value(t % 24));
  const sun = series((hour) => Math.max(0, Math.sin(((hour - 6) * Math.PI) / 12)) * between(0.5, 0.9));
  const size = (fixed) => (free ? { min: 0, max: 5 * fixed } : fixed);
  const solar = { type: "photovoltaic", output: sun, lifetime: 25, cost: { investment: 900 } };
  return {
    project: { lifetime: growth ? 4 : 20, discountRate: 0.06, ...(growth && { growth }) },
    load: series((hour) => (hour > 17 && hour < 22 ? 60 : 22) * between(0.8, 1.2)),
    components: [
      { ...solar, name: "solar", size: size(120) },
      ...(remote ? [{ ...solar, name: "remote", bus: `b${lines}`, size: remote, cost: { investment: 500 } }] : []),
      { type: "battery", size: size(200), lossFactor: 0.05, lifetime: 12, cost: { investment: 450 } },
      {
        type: "generator",
        size: size(140),
        fuel: { slope: 0.3, price: between(0.6, 1.6) },
        lifetimeHours: 30000,
        cost: { investment: 700 },
      },
    ],
    network: {
      voltage: 0.4,
      main: "b0",
      powerFactor: 0.9,
      buses: Array.from({ length: lines + 1 }, (_, i) => ({
        name: `b${i}`,
        share: between(0.2, 2),
        ...(i === 2 && { load: series((hour) => (hour > 8 && hour < 16 ? between(0, 20) : 0)) }),
      })),
      cables,
      lines: Array.from({ length: lines }, (_, i) => ({
        from: `b${Math.floor(between(Math.max(0, i - 2), i + 1))}`,
        to: `b${i + 1}`,
        length: between(0.2, 0.5) / lines,
        cable: cables.map(({ name }) => name),
      })),
    },
    constraints: { minVoltage: { min: between(0.96, 0.975) }, maxVoltage: { max: 1.025 }, maxLoading: { max: 1 } },
  };
}

export const everyChoice = ({ network }) =>
  network.lines.reduce(
    (choices, { from, to, cable }) =>
      choices.flatMap((choice) => cable.map((name) => ({ ...choice, [`${from}-${to}`]: name }))),
    [{}],
  );

/** The problem with its cables fixed, and its sizes as free as they were. */
export const wired = (problem, choice) => ({
  ...problem,
  network: {
    ...problem.network,
    lines: problem.network.lines.map((line) => ({ ...line, cable: choice[`${line.from}-${line.to}`] })),
  },
});

export const keepsLimits = ({ constraints }, indicators) =>
  Object.entries({ sheddingFraction: { max: 0 }, ...constraints }).every(
    ([name, { min = -Infinity, max = Infinity }]) => indicators[name] >= min && indicators[name] <= max,
  );
