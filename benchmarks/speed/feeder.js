// Loops over vectors: a year of power flows on a radial feeder, by sweeps to a fixed point. One module serves any length.
import {
  abs,
  add,
  at,
  compile,
  div,
  fixedPoint,
  gradient,
  le,
  mul,
  put,
  scan,
  stopGradient,
  sub,
  vector,
} from "@mg/autodiff";
import { printTable } from "../table.js";
import { fastestOf, secondsPerCall } from "./timing.js";

const STEPS = 8760;
const TOLERANCE = 1e-8;

/** One sweep of a direct-current feeder: currents inwards, then voltages outwards. Line `i` feeds bus `i + 1`. */
function sweep({ parents, shares }, resistance, load, { voltages }) {
  const lines = parents.length;
  const drawn = vector(voltages.length, (bus) => div(mul(load, at(shares, bus)), at(voltages, bus)));
  const currents = scan(lines, drawn, (totals, count) => {
    const bus = sub(lines, count);
    const parent = at(parents, sub(bus, 1));
    return put(totals, parent, add(at(totals, parent), at(totals, bus)));
  });
  const after = scan(lines, { voltages, change: 0 }, (before, line) => {
    const bus = add(line, 1);
    const voltage = sub(at(before.voltages, at(parents, line)), mul(resistance, at(currents, bus)));
    const change = add(before.change, abs(sub(voltage, at(before.voltages, bus))));
    return { voltages: put(before.voltages, bus, voltage), change };
  });
  return { ...after, change: stopGradient(after.change) };
}

/** The sum over the year of the voltage at the last bus. Each step starts from the voltages of the one before. */
function year([resistance, scale], feeder, loads) {
  const buses = feeder.shares.length;
  const isClose = (_, { change }) => le(change, mul(TOLERANCE, buses));
  return scan(loads.length, { voltages: vector(buses, 1), total: 0 }, ({ voltages, total }, t) => {
    const update = (state) => sweep(feeder, div(resistance, buses), mul(scale, at(loads, t)), state);
    const { value } = fixedPoint(update, { voltages, change: 0 }, { isClose, tolerance: TOLERANCE });
    return { voltages: value.voltages, total: add(total, at(value.voltages, sub(buses, 1))) };
  }).total;
}

/** A trunk with a spur at every fourth bus. */
const feederOf = (buses) => ({
  parents: Float64Array.from({ length: buses - 1 }, (_, line) => (line % 4 === 3 ? line - 2 : line)),
  shares: new Float64Array(buses).fill(1 / buses),
});

/** The bytes of the modules that `run` makes. */
function bytesCompiled(run) {
  const { Module } = WebAssembly;
  let bytes = 0;
  WebAssembly.Module = new Proxy(Module, { construct: (_, [code]) => ((bytes += code.length), new Module(code)) });
  try {
    run();
  } finally {
    WebAssembly.Module = Module;
  }
  return bytes;
}

export function feeder() {
  const loads = Float64Array.from({ length: STEPS }, (_, t) => 1 + 0.5 * Math.sin(t / 4));
  const point = [0.1, 1];
  const rows = [30, 300].map((buses) => {
    const all = [year, gradient(year), gradient(year, { mode: "reverse" })].map((f) =>
      compile(f, { check: false }).with(feederOf(buses), loads),
    );
    const bytes = all.map((f) => bytesCompiled(() => f(point)));
    const seconds = fastestOf(all.map((f) => () => secondsPerCall(() => f(point), 1, 1)));
    return [buses, ...all.flatMap((_, i) => [String(bytes[i]), seconds[i] * 1e3])];
  });
  const header = ["Buses", ...["Value", "Forward", "Reverse"].flatMap((name) => [`${name}, bytes`, "ms"])];
  printTable("A year of power flows: the size of the module, and its time", header, rows);
}
