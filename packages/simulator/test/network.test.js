import { readFileSync } from "node:fs";
import { gradient } from "@mg/autodiff";
import { appraise, compileModel, simulate } from "@mg/simulator";
import { describe, expect, test } from "vitest";
import { outsidePath, testWith } from "../../../test/outside.js";
import { solved } from "../src/network/memory.js";
import { cables, fromFeeder, line, network, phasorFlow, village } from "./networks.js";
import { battery, generator, microgrid, project, pv } from "./parts.js";

const near = (value, relative) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= relative * Math.abs(value), `near ${value}`);

/** One resistive line of 0.16 Ω at 0.4 kV, which is 0.001 per unit for a kW. */
const oneLine = (load, components, more) =>
  microgrid(load, components, {
    network: {
      voltage: 0.4,
      main: "plant",
      buses: [{ name: "plant" }, { name: "end", share: 1 }],
      cables: [{ name: "wire", resistance: 0.16, ampacity: 100 }],
      lines: [line("plant", "end", 1, "wire")],
    },
    ...more,
  });

describe("the flow", () => {
  test("of one resistive line solves V·(1 − V) = r·P", () => {
    // 90 kW arrive at 0.9 per unit, so 100 kW are sent, which is 144.3 A.
    const { indicators, usage, operation } = simulate(oneLine([90], [generator(200)]), { series: true });
    expect(indicators).toMatchObject({
      minVoltage: near(0.9, 1e-9),
      maxVoltage: 1,
      lineLosses: near(87600, 1e-8),
      maxLoading: near(1 / (0.4 * Math.sqrt(3)), 1e-8),
      servedEnergy: near(90 * 8760, 1e-12),
    });
    expect(usage.generator.energy).toEqual(near(876000, 1e-8));
    expect(operation.lineLosses).toEqual([near(10, 1e-8)]);
  });

  test("finds the upper solution for an output of any size", () => {
    for (const voltage of [1.1, 2, 10]) {
      const size = 1000 * voltage * (voltage - 1) + 1;
      expect(simulate(oneLine([1], [pv(size, [1], { bus: "end" })])).indicators.maxVoltage).toEqual(
        near(voltage, 1e-8),
      );
    }
  });

  test("agrees with phasors on a branched network with an own load and reverse flow", () => {
    const [load, own, sun] = [
      [64, 16],
      [5, 1],
      [0, 0.9],
    ];
    const buses = network().buses.map((bus) => (bus.name === "c" ? { ...bus, load: own } : bus));
    const { indicators, network: result } = simulate(village(load, { buses }, [pv(70, sun, { bus: "b" })]));
    const lagging = (power, factor) => [power, power * Math.tan(Math.acos(factor))];
    const [night, noon] = [0, 1].map((t) => {
      const [p, q] = lagging(load[t] / 4, 0.8);
      return phasorFlow(network(), {
        a: lagging(load[t] / 8, 0.9),
        b: [p - 70 * sun[t], q],
        c: lagging(load[t] / 2 + own[t], 0.9),
      });
    });
    expect(indicators.lineLosses).toEqual(near(4380 * (night.losses + noon.losses), 1e-7));
    expect(indicators.servedEnergy).toEqual(near(4380 * 86, 1e-12));
    for (const { name, minVoltage, maxVoltage, voltageAtLowest } of result.buses)
      expect([minVoltage, maxVoltage, voltageAtLowest]).toEqual(
        [night, noon, night].map(({ voltages }) => near(voltages[name], 1e-8)),
      );
    expect(result.lines.map(({ maxCurrent }) => maxCurrent)).toEqual(
      night.currents.map((current, i) => near(Math.max(current, noon.currents[i]), 1e-7)),
    );
    expect(result.lines.reduce((sum, { losses }) => sum + losses, 0)).toEqual(near(indicators.lineLosses, 1e-12));
    expect(result.lines[0]).toMatchObject({ name: "b-a", from: "a", to: "b" });
    expect(result.extremes).toEqual({
      minVoltage: { place: "c", step: 0, year: 1 },
      maxVoltage: { place: "b", step: 1, year: 1 },
      maxLoading: { place: "b-a", step: 1, year: 1 },
    });
  });

  test("is found wherever repeating Kirchhoff's laws settles, however hard the network is strained", () => {
    let state = 1;
    const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
    const voltages = [];
    for (let trial = 0; trial < 60; trial++) {
      const buses = Array.from({ length: 6 }, (_, i) => ({
        name: `${i}`,
        load: [90 * random() ** 2],
        powerFactor: 0.6 + 0.4 * random(),
      }));
      const lines = buses
        .slice(1)
        .map(({ name }, i) => line(`${Math.floor((i + 1) * random() ** 0.5)}`, name, 0.3 * random(), `${i}`));
      const own = lines.map(({ cable }) => ({ name: cable, resistance: random(), reactance: random() }));
      const [bus, size] = [`${1 + Math.floor(5 * random())}`, 500 * random() ** 2];
      const plant = village([0], { main: "0", buses, lines, cables: own }, [pv(size, [1], { bus })]);
      const draws = Object.fromEntries(
        buses.map(({ name, load: [power], powerFactor }) => [
          name,
          [power - (name === bus ? size : 0), power * Math.tan(Math.acos(powerFactor))],
        ]),
      );
      const [before, after] = [150, 151].map((turns) => phasorFlow(plant.network, draws, turns).voltages);
      if (!buses.every(({ name }) => Math.abs(before[name] - after[name]) < 1e-9)) continue;
      for (const { name, minVoltage } of simulate(plant).network.buses)
        expect(minVoltage).toEqual(near(after[name], 1e-6));
      voltages.push(...Object.values(after));
    }
    expect(Math.min(...voltages)).toBeLessThan(0.7);
    expect(Math.max(...voltages)).toBeGreaterThan(1.2);
  });

  test("takes what a converter passes, and not what its sources give", () => {
    const inverter = {
      type: "converter",
      name: "inverter",
      bus: "end",
      size: 111,
      efficiency: 0.9,
      lifetime: 10,
      cost: { investment: 1 },
    };
    const { indicators } = simulate(oneLine([1], [pv(500, [1], { converter: "inverter" }), inverter]));
    expect(indicators.maxVoltage).toEqual(near(1.1, 1e-8));
  });

  test("shares a deficit between shedding and losses", () => {
    expect(simulate(oneLine([90], [generator(50)])).indicators.sheddingFraction).toEqual(near(0.5, 1e-8));
  });

  test("follows growth, additions and degradation year by year", () => {
    const source = pv(40, [1], { bus: "end", degradation: 0.5, additions: [{ year: 1, size: 50 }] });
    const { years } = simulate(
      oneLine([130], [source, generator(500)], { project: { ...project, lifetime: 2, growth: 100 / 130 } }),
    );
    // 130 − 40 = 90 kW, then 230 − 20 − 50 = 160 kW.
    expect(years.map(({ indicators }) => indicators.minVoltage)).toEqual([near(0.9, 1e-8), near(0.8, 1e-8)]);
  });

  test("grows a bus's own load with the rest", () => {
    const plant = oneLine([45], [generator(500)], { project: { ...project, lifetime: 2, growth: 70 / 90 } });
    const buses = plant.network.buses.map((bus) => (bus.name === "end" ? { ...bus, load: [45] } : bus));
    const { years } = simulate({ ...plant, network: { ...plant.network, buses } });
    expect(years.map(({ indicators }) => indicators.minVoltage)).toEqual([near(0.9, 1e-8), near(0.8, 1e-8)]);
  });

  test("of a network with no line changes nothing", () => {
    const lone = { voltage: 0.4, main: "plant", buses: [{ name: "plant" }], cables: [], lines: [] };
    const plant = microgrid([5, 7], [generator(10)]);
    expect(simulate({ ...plant, network: lone }).indicators).toEqual(simulate(plant).indicators);
  });

  for (const name of [
    "baran-wu-33",
    "baran-wu-33-generator",
    "baran-wu-33-heavy",
    "kerber-rural-overhead",
    "kerber-rural-overhead-solar",
    "cigre-lv-residential",
  ]) {
    const path = outsidePath(`data/feeders/${name}.json`);
    testWith(path, `agrees with pandapower on ${name}`, () => {
      const { answer, ...feeder } = JSON.parse(readFileSync(path, "utf8"));
      const { indicators, network: result } = simulate(fromFeeder(feeder));
      expect(indicators).toMatchObject({
        lineLosses: near(8760 * answer.losses, 1e-7),
        minVoltage: near(answer.minVoltage, 1e-7),
        maxVoltage: near(answer.maxVoltage, 1e-7),
      });
      for (const bus of result.buses) expect(bus.minVoltage).toEqual(near(answer.voltages[bus.name], 1e-7));
      result.lines.forEach(({ maxCurrent }, i) => expect(maxCurrent).toBeCloseTo(answer.currents[i], 4));
    });
  }
});

describe("cables", () => {
  test("cost by the km, and are replaced and salvaged", () => {
    const plant = { ...village([10]), project: { lifetime: 20, discountRate: 0 } };
    const { costs, totals, network: result } = simulate(plant);
    // 0.25 km of thin cable, a third of whose life is left; 0.3 km of thick, replaced once, with two thirds left.
    const expected = { investment: 1500 + 3900, replacement: 3900, om: 300, fuel: 0, salvage: 500 + 2600, total: 6500 };
    for (const [kind, amount] of Object.entries(expected)) expect(costs.network[kind]).toBeCloseTo(amount, 6);
    expect(totals.total).toBeCloseTo(costs.generator.total + 6500, 4);
    expect(result.cables.map(({ name, length, costs }) => [name, length, Math.round(costs.total)])).toEqual([
      ["thin", 0.25, 1300],
      ["thick", 0.3, 5200],
    ]);
  });

  test("are in the cash flow, of the baseline too", () => {
    const plant = village([10, 30], {}, [pv(10, [0, 1], { bus: "b" })]);
    const { cashFlow, baseline } = appraise(plant);
    expect(cashFlow.reduce((sum, { presentValue }) => sum + presentValue, 0)).toEqual(
      near(simulate(plant).indicators.npc, 1e-12),
    );
    expect(cashFlow[0].investment).toBeCloseTo(10000 + 200000 + 5400, 6);
    expect(baseline.cashFlow[0].investment).toBeCloseTo(400 * baseline.sizes.generator + 5400, 6);
    expect(baseline.indicators.sheddingFraction).toBe(0);
  });

  test("take their length from coordinates of either kind", () => {
    const lengthOf = (first, second) =>
      simulate(
        village([1], {
          buses: [
            { name: "plant", ...first },
            { name: "a", ...second },
          ],
          lines: [{ from: "plant", to: "a", cable: "thin" }],
        }),
      ).network.lines[0].length;
    expect(lengthOf({ x: 1, y: 1 }, { x: 1.3, y: 0.6 })).toBeCloseTo(0.5, 12);
    // At 60° a degree of latitude is 111.412 km and one of longitude 55.800 km, also across the date line.
    expect(lengthOf({ latitude: 59.995, longitude: 5 }, { latitude: 60.005, longitude: 5 })).toBeCloseTo(1.11412, 4);
    expect(lengthOf({ latitude: 60, longitude: 179.995 }, { latitude: 60, longitude: -179.995 })).toBeCloseTo(0.558, 4);
  });
});

describe("in a compiled model", () => {
  const load = Array.from({ length: 48 }, (_, t) => 35 + 20 * Math.sin(t / 3.7));
  const sun = load.map((_, t) => Math.max(0, Math.sin(((t - 6) * Math.PI) / 12)));
  const plantAt = ([remote, added, stored], more) => ({
    ...village(load, {}, [
      pv(remote, sun, { bus: "b", degradation: 0.01, additions: [{ year: 1, size: added }] }),
      battery(stored),
    ]),
    project: { ...project, lifetime: 3, growth: 0.05 },
    ...more,
  });
  const [sizes, x] = [
    ["pv", "pv@1", "battery"],
    [71.3, 12.9, 83.1],
  ];
  const indicators = ["npc", "lineLosses", "maxVoltage", "maxLoading", "minVoltage"];

  test("values have the bits of simulate, alone and in a batch", () => {
    const model = compileModel(plantAt([1, 1, 1]), { sizes, indicators });
    const designs = [x, [72, 13, 83], [70, 13, 84], [0, 0, 0], [300, 1, 5]];
    const expected = designs.map((design) =>
      Object.fromEntries(indicators.map((name) => [name, simulate(plantAt(design)).indicators[name]])),
    );
    expect(designs.map((design) => model.evaluate(design))).toEqual(expected);
    expect(model.evaluateBatch(designs)).toEqual(expected);
  });

  test("gradients agree with central differences, in both modes and directly", () => {
    const slopes = (name) =>
      x.map((size, i) =>
        [1e-4, -1e-4].reduce(
          (sum, step) => sum + simulate(plantAt(x.with(i, size + step))).indicators[name] / (2 * step),
          0,
        ),
      );
    const found = ["forward", "reverse"].map((mode) =>
      compileModel(plantAt(x), { sizes, indicators, mode }).derivatives(x),
    );
    for (const name of indicators) {
      const expected = slopes(name).map((slope) => near(slope, 1e-5));
      for (const derivatives of found)
        expect(
          derivatives[name].map((slope) => slope + 0),
          name,
        ).toEqual(expected);
    }
    expect(slopes("lineLosses")[0]).not.toBe(0);
    expect(gradient((design) => simulate(plantAt(design)).indicators.npc)(x)).toEqual(
      slopes("npc").map((slope) => near(slope, 1e-5)),
    );
  });

  test("the price of a cable can be differentiated", () => {
    const priced = ([investment]) =>
      simulate(village([10], { cables: [{ ...cables[0], lifetime: 20, cost: { investment } }, cables[1]] })).indicators
        .npc;
    expect(gradient(priced)([5000])).toEqual([near(0.25, 1e-12)]);
  });

  test("flows that no size changes are solved once, and again if a series is changed in place", () => {
    const plant = plantAt([33, 4, 1], { load: [...load] });
    const before = solved.years;
    for (const relaxation of [0, 0.1]) {
      const model = compileModel(plant, { sizes: ["battery"], indicators, relaxation });
      expect(model.evaluate([50]).lineLosses).toBe(simulate(plant).indicators.lineLosses);
    }
    expect(solved.years - before).toBe(3);
    const { lineLosses } = simulate(plant).indicators;
    plant.load[0] += 20;
    expect(simulate(plant).indicators.lineLosses).toBeGreaterThan(lineLosses);
  });

  test("a design with no solution has no voltage and an infinite cost", () => {
    const model = compileModel(oneLine([300], [pv(0, [1], { bus: "end" }), generator(900)]), {
      sizes: ["pv"],
      indicators: ["npc", "minVoltage"],
    });
    expect(model.evaluate([10])).toEqual({ npc: Infinity, minVoltage: 0 });
    expect(model.evaluate([140]).minVoltage).toEqual(near(0.8, 1e-8));
  });
});

describe("faults name their place", () => {
  const { buses, lines } = network();
  const inverter = { type: "converter", name: "inverter", bus: "b", size: 5, lifetime: 10, cost: { investment: 1 } };
  test.each([
    [
      village([1], { lines: [...lines, line("c", "b")] }),
      'network.lines[3] ("c-b") closes a loop through "c", "a", "b".',
    ],
    [village([1], { main: 1 }), 'network.main is 1, but must be text. Write it in quotation marks, as "1".'],
    [village([1], { lines: [...lines, line("c", "c")] }), 'network.lines[3] ("c-c") joins "c" to itself.'],
    [
      village([1], { lines: lines.toSpliced(1, 1) }),
      'network.buses[0] ("b") is not reached from the main bus, "plant", nor are "a", "c" beyond it.',
    ],
    [
      village([1], { lines: lines.with(1, line("plnat", "a")) }),
      'network.lines[1].from is "plnat", but there is no such bus. Did you mean "plant"?',
    ],
    [
      village([1], { lines: lines.with(2, line("a", "c", 1, "copper 16")) }),
      'network.lines[2].cable is "copper 16", but there is no such cable. The cables are "thin", "thick".',
    ],
    [
      village([1], { lines: lines.with(2, { from: "a", to: "c", cable: "thin" }) }),
      "network.lines[2].length is missing; give it in km",
    ],
    [village([1], { main: "power house" }), 'network.main is "power house", but there is no such bus.'],
    [village([1], { buses: [...buses, { name: "a" }] }), 'network.buses[4].name is "a", as is that of buses[2]'],
    [
      village([1], { buses: buses.with(0, { name: "b", load: [1, 2] }) }),
      "network.buses[0].load has 2 steps, but must have as many as load, 1.",
    ],
    [village([1], { buses: buses.with(0, { name: "b", x: 1 }) }), "network.buses[0].y is missing"],
    [
      village([1], {}, [pv(1, [1], { bus: "school" })]),
      'components[0].bus ("pv") is "school", but there is no such bus.',
    ],
    [microgrid([1], [pv(1, [1], { bus: "b" })]), "but the microgrid has no network"],
    [
      village([1], {}, [inverter, battery(1, { converter: "inverter" })]),
      "a converter with a battery must be at the main bus",
    ],
    [village([1], {}, [inverter, pv(1, [1], { converter: "inverter", bus: "c" })]), "Give the bus to that converter"],
    // One resistive line carries at most 1 / (4·r), which is 250 kW.
    [
      oneLine([10, 249.9, 500], [generator(900)]),
      /no solution in step 3 \(load\[2\]\): the lines can carry only about 50% .* at "end"\. .* "plant-end"/,
    ],
    [
      oneLine([200], [generator(900)], { project: { ...project, growth: 0.2 } }),
      "no solution in step 1 (load[0]) of year 3",
    ],
  ])("%#", (plant, message) => expect(() => simulate(plant)).toThrow(message));
});
