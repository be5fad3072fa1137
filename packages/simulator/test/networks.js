// Small networks, and a power flow that shares nothing with the model's.
import { generator, microgrid } from "./parts.js";

export const cables = [
  { name: "thin", resistance: 1.2, reactance: 0.127, ampacity: 97, lifetime: 30, cost: { investment: 6000, om: 60 } },
  { name: "thick", resistance: 0.32, reactance: 0.103, ampacity: 227, lifetime: 15, cost: { investment: 13000 } },
];

export const line = (from, to, length = 0.2, cable = "thin") => ({ from, to, length, cable });

/** plant – a – b, with c also fed from a. Lines are out of order, and one is turned round. */
export const network = (more) => ({
  voltage: 0.4,
  main: "plant",
  powerFactor: 0.9,
  buses: [
    { name: "b", share: 2, powerFactor: 0.8 },
    { name: "plant", share: 1 },
    { name: "a", share: 1 },
    { name: "c", share: 4 },
  ],
  cables,
  lines: [line("b", "a", 0.15), line("plant", "a", 0.3, "thick"), line("a", "c", 0.1)],
  ...more,
});

export const village = (load, more, components = []) =>
  microgrid(load, [...components, generator(500)], { network: network(more) });

/**
 * Phasors in volts and amperes of one phase, by Kirchhoff's laws repeated until nothing changes.
 * @param draws - For each bus's name, `[kW, kvar]`.
 */
export function phasorFlow({ voltage, main, lines, cables }, draws, turns = 60) {
  const nominal = (1000 * voltage) / Math.sqrt(3);
  const volts = new Map(lines.flatMap(({ from, to }) => [from, to]).map((bus) => [bus, [nominal, 0]]));
  const amperes = new Map();
  const branches = (bus, fedBy) =>
    lines
      .filter((each) => each !== fedBy && (each.from === bus || each.to === bus))
      .map((each) => [each, each.from === bus ? each.to : each.from]);
  const ohms = ({ cable, length }) =>
    ["resistance", "reactance"].map((part) => length * cables.find(({ name }) => name === cable)[part]);
  const gather = (bus, fedBy) => {
    const [[p, q], [a, b]] = [(draws[bus] ?? [0, 0]).map((power) => (1000 * power) / 3), volts.get(bus)];
    const own = [(p * a + q * b) / (a * a + b * b), (p * b - q * a) / (a * a + b * b)];
    const total = branches(bus, fedBy).reduce(
      (sum, [each, next]) => gather(next, each).map((part, i) => part + sum[i]),
      own,
    );
    amperes.set(fedBy, total);
    return total;
  };
  const spread = (bus, fedBy) => {
    for (const [each, next] of branches(bus, fedBy)) {
      const [[r, x], [c, d], [a, b]] = [ohms(each), amperes.get(each), volts.get(bus)];
      volts.set(next, [a - (r * c - x * d), b - (r * d + x * c)]);
      spread(next, each);
    }
  };
  for (let turn = 0; turn < turns; turn++) {
    gather(main);
    spread(main);
  }
  const currents = lines.map((each) => Math.hypot(...amperes.get(each)));
  return {
    currents,
    voltages: Object.fromEntries([...volts].map(([bus, phasor]) => [bus, Math.hypot(...phasor) / nominal])),
    losses: lines.reduce((sum, each, i) => sum + (3 * currents[i] ** 2 * ohms(each)[0]) / 1000, 0),
  };
}

/** A published feeder as a microgrid, whose load follows `shape`. */
export function fromFeeder({ voltage, slack, buses, lines }, shape = [1]) {
  const total = buses.reduce((sum, { load }) => sum + load, 0);
  const sources = buses
    .filter(({ generation }) => generation)
    .map(({ name, generation }) => ({
      type: "renewable",
      name,
      bus: name,
      size: generation,
      output: shape.map(() => 1),
      lifetime: 20,
      cost: { investment: 1 },
    }));
  return microgrid(
    shape.map((factor) => factor * total),
    [...sources, generator(3 * total)],
    {
      network: {
        voltage,
        main: slack,
        buses: buses.map(({ name, load, reactive }) => ({
          name,
          share: load,
          powerFactor: load ? load / Math.hypot(load, reactive) : 1,
        })),
        cables: lines.map(({ resistance, reactance }, i) => ({ name: `${i}`, resistance, reactance })),
        lines: lines.map(({ from, to }, i) => line(from, to, 1, `${i}`)),
      },
    },
  );
}
