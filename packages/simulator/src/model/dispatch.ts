// One step of the whole microgrid: renewables serve first, then batteries, then generators.
import { add, and, at, type Condition, ge, gt, le, lt, mul, type Scalar, sub, sum } from "@mg/autodiff";
import { type BatteryLimits, batteryLimits, chargeLimit, type Exchange, exchange, noExchange } from "./batteries.js";
import {
  generate,
  type Generation,
  type GeneratorLimits,
  generatorLimits,
  type GeneratorStep,
  IDLE,
} from "./generators.js";
import { choose, larger, NEGLIGIBLE_POWER } from "./numerics.js";
import { type Plant, withRole } from "./plant.js";

/** What stays the same from step to step. */
export interface Equipment {
  readonly plant: Plant;
  /** Each source's series, and the kW that it is multiplied by. */
  readonly sources: readonly { readonly rating: Scalar; readonly output: Float64Array }[];
  readonly batteries: readonly BatteryLimits[];
  readonly generators: readonly GeneratorLimits[];
}

/** What one step hands to the next. */
export interface Memory {
  /** kWh in each battery. */
  readonly energies: readonly Scalar[];
  /** Whether the step filled all the batteries, or emptied them. */
  readonly areFull: Condition;
  readonly areEmpty: Condition;
  /** Whether the leading generator ran. */
  readonly ran: Condition;
}

/** The outcome of a step, in kW. What does not happen on a path of the dispatch is a literal 0. */
export interface Flows {
  readonly net: Scalar;
  readonly batteries: Exchange;
  readonly generators: readonly GeneratorStep[];
  readonly ran: boolean;
  readonly shed: Scalar;
  readonly curtailed: Scalar;
}

export function equip(plant: Plant): Equipment {
  return {
    plant,
    sources: withRole(plant, "source").map(({ size, derating, output }) => ({ rating: mul(size, derating), output })),
    batteries: withRole(plant, "storage").map((unit) => batteryLimits(unit, plant.timestep)),
    generators: generatorLimits(withRole(plant, "dispatchable"), plant.relaxation, plant.setPoint !== undefined),
  };
}

/**
 * Dispatches step `t` and returns what `record` makes of its flows. Each path ends in its own call of `record`,
 * so that compiled code updates only the totals that the path changes.
 */
export function dispatch<T>(
  equipment: Equipment,
  { energies, areFull, areEmpty, ran }: Memory,
  t: Scalar,
  record: (flows: Flows) => T,
): T {
  const { plant, sources, batteries, generators } = equipment;
  const net = sources.reduce<Scalar>(
    (left, { rating, output }) => sub(left, mul(rating, at(output, t))),
    at(plant.load, t),
  );
  const idle = generators.map(() => IDLE);
  const draw = (deficit: Scalar): Exchange => exchange("discharge", batteries, energies, deficit);
  const canTake = (): Scalar => sum(batteries.map((battery, i) => chargeLimit(battery, energies[i])));

  const finish = (used: Exchange, running: readonly GeneratorStep[], shed: Scalar, curtailed: Scalar): T =>
    record({ net, batteries: used, generators: running, ran: running !== idle, shed, curtailed });

  const store = (surplus: Scalar, running: readonly GeneratorStep[]): T => {
    const stored = exchange("charge", batteries, energies, surplus);
    return finish(stored, running, 0, larger(stored.left, 0));
  };

  const shedding = (drawn: Exchange, running: readonly GeneratorStep[], unmet: Scalar): T =>
    choose(
      gt(unmet, NEGLIGIBLE_POWER),
      () => finish(drawn, running, unmet, 0),
      () => finish(drawn, running, 0, 0),
    );

  /** Gives the batteries what the generators leave of the net load, a surplus or a deficit. */
  const settle = (rest: Scalar, running: readonly GeneratorStep[]): T =>
    choose(
      le(rest, 0),
      () => store(sub(0, rest), running),
      () => {
        const drawn = draw(rest);
        return shedding(drawn, running, drawn.left);
      },
    );

  /**
   * Where generators fill all the `room` that cycle charging gave them, each battery is offered more than its limit, so
   * that rounding cannot leave the last one short.
   */
  const unlessFilled = ({ steps, excess }: Generation, room: Scalar | undefined, otherwise: () => T): T =>
    choose(
      room !== undefined && and(gt(excess, 0), ge(excess, room)),
      () => finish(exchange("charge", batteries, energies, add(mul(2, canTake()), 1)), steps, 0, sub(excess, room!)),
      otherwise,
    );

  const startGenerators = (drawn: Exchange): T => {
    const room = plant.strategy === "cycle-charging" ? add(drawn.power, canTake()) : undefined;
    // The rest is formed from the batteries' own power, not from the net load, in which a tiny battery's would be lost.
    const absorb = ({ steps, excess }: Generation): T =>
      drawn.power === 0 ? store(excess, steps) : settle(sub(drawn.power, excess), steps);
    return generate(generators, { need: drawn.left, room, held: false }, (generation) =>
      choose(
        gt(generation.excess, 0),
        () => unlessFilled(generation, room, () => absorb(generation)),
        () => shedding(drawn, generation.steps, generation.unmet),
      ),
    );
  };

  const coverRest = (drawn: Exchange): T =>
    choose(
      gt(drawn.left, NEGLIGIBLE_POWER),
      () => startGenerators(drawn),
      () => finish(drawn, idle, 0, 0),
    );

  // Batteries are full or empty for hours on end, and those steps then skip all their arithmetic and its derivatives.
  const followLoad = (): T =>
    choose(
      le(net, 0),
      () =>
        choose(
          areFull,
          () => finish(noExchange("charge", energies, sub(0, net)), idle, 0, sub(0, net)),
          () => store(sub(0, net), idle),
        ),
      () =>
        choose(
          areEmpty,
          () => coverRest(noExchange("discharge", energies, net)),
          () => coverRest(draw(net)),
        ),
    );

  if (plant.setPoint === undefined) return followLoad();

  const wanted = add(net, canTake());
  const target = mul(plant.setPoint, sum(batteries.map(({ capacity }) => capacity)));
  const isLow = lt(sum(energies), sub(target, mul(NEGLIGIBLE_POWER, plant.timestep)));
  const holdOn = (): T => {
    const need = draw(larger(net, 0)).left;
    const room = sub(wanted, need);
    const generation = generate(generators, { need, room, held: true }, (joined) => joined);
    const { steps } = generation;
    return unlessFilled(generation, room, () => settle(sub(net, sum(steps.map(({ power }) => power))), steps));
  };
  return choose(and(ran, and(isLow, gt(wanted, NEGLIGIBLE_POWER))), holdOn, followLoad);
}
