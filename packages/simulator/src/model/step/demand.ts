// What is asked for in a step, and the tanks of the loads that can wait.
import { add, at, branch, div, gt, le, lt, mul, neg, type Scalar, sub, sum } from "@mg/autodiff";
import { larger, scaled, smaller } from "../numerics.js";
import type { PlantInYear } from "../plant.js";
import type { Equipment, Memory } from "./equipment.js";

/** What one tank's load does in a step. */
export interface TankStep {
  /** kW taken from the microgrid. */
  readonly power: Scalar;
  /** kWh in the tank after that. */
  readonly level: Scalar;
}

export interface Demand {
  /** kW that cannot wait: the load, what the tanks cannot cover, and what the lines lose. */
  readonly load: Scalar;
  /** The lines' part of that. */
  readonly lineLoss: Scalar | undefined;
  readonly tanks: readonly TankStep[];
}

/** kW that the customers ask of the microgrid in a step: the load, and what these tanks take. */
export function askedAt(plant: PlantInYear, tanks: readonly TankStep[], t: Scalar): Scalar {
  return sum([scaled(at(plant.load, t), plant.demandFactor), ...tanks.map(({ power }) => power)]);
}

export function demandAt({ plant, lineLosses }: Equipment, { levels }: Memory, t: Scalar): Demand {
  const tanks = plant.tanks.map((tank, i): TankStep => {
    const draw = scaled(at(tank.draw, t), plant.demandFactor);
    const level = sub(levels[i], mul(draw, plant.timestep));
    return branch(
      lt(level, 0),
      () => ({ power: div(neg(level), plant.timestep), level: 0 }),
      () => ({ power: 0, level }),
    );
  });
  const lineLoss = lineLosses && at(lineLosses, t);
  const asked = askedAt(plant, tanks, t);
  return { load: lineLoss === undefined ? asked : add(asked, lineLoss), lineLoss, tanks };
}

/** Fills the tanks in order from a negative net load, and gives the net load that is left. */
export function fillTanks(
  { plant }: Equipment,
  demand: Demand,
  net: Scalar,
): { readonly tanks: readonly TankStep[]; readonly net: Scalar } {
  const filled = (): { tanks: TankStep[]; net: Scalar } => {
    let surplus = neg(net);
    const tanks = demand.tanks.map(({ power, level }, i) => {
      const { storage, maxPower } = plant.tanks[i];
      const room = smaller(div(sub(storage, level), plant.timestep), sub(maxPower, power));
      const fill = smaller(surplus, larger(room, 0));
      surplus = sub(surplus, fill);
      return { power: add(power, fill), level: add(level, mul(fill, plant.timestep)) };
    });
    return { tanks, net: neg(surplus) };
  };
  return branch(plant.tanks.length > 0 && le(net, 0), filled, () => ({ tanks: demand.tanks, net }));
}

/** Splits a deficit in proportion between the customers and the lines. Gives the kW shed, and those still lost. */
export function splitDeficit({ load, lineLoss }: Demand, deficit: Scalar): { shed: Scalar; lineLoss: Scalar } {
  if (lineLoss === undefined) return { shed: deficit, lineLoss: 0 };
  const spared = branch(
    gt(deficit, 0),
    () => mul(deficit, div(lineLoss, load)),
    () => 0,
  );
  return { shed: sub(deficit, spared), lineLoss: sub(lineLoss, spared) };
}
