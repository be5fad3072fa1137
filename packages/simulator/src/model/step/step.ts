// One step of the whole microgrid: sources serve first, then stores, then generators.
import { branch, gt, le, or, type Scalar, sub, sum } from "@mg/autodiff";
import { significant } from "../numerics.js";
import { runCheapest } from "./cheapest.js";
import { demandAt, fillTanks, splitDeficit, type TankStep } from "./demand.js";
import type { Equipment, Memory } from "./equipment.js";
import { type Generation, type GeneratorStep, IDLE, NO_EXCESS } from "./generators.js";
import { runInOrder } from "./in-order.js";
import { mayRun } from "./relaxation.js";
import { type Request, requestOf } from "./request.js";
import { settle, type Settlement } from "./settle.js";
import { supplyAt } from "./supply.js";

/** The outcome of a step, in kW. */
export interface Flows extends Settlement {
  /** The load less all sources. */
  readonly net: Scalar;
  readonly tanks: readonly TankStep[];
  readonly generators: readonly GeneratorStep[];
  readonly shed: Scalar;
  readonly lineLoss: Scalar;
  /** The call that is left. */
  readonly shortage: Scalar;
}

export function step(equipment: Equipment, before: Memory, t: Scalar): Flows {
  const demand = demandAt(equipment, before, t);
  const supply = supplyAt(equipment, before, t);
  const { net, tanks } = fillTanks(equipment, demand, sub(demand.load, supply.free));
  const request = requestOf(equipment, before, demand, supply, net);
  const { steps: generators, excess, unmet, shortage } = generate(equipment, request, net);
  const { batteries, converters, curtailed } = settle(equipment, before, { supply, request, net }, excess);
  const { shed, lineLoss } = splitDeficit(demand, unmet);
  return { net, tanks, generators, batteries, converters, curtailed, shed, lineLoss, shortage };
}

function generate(equipment: Equipment, request: Request, net: Scalar): Generation & { readonly shortage: Scalar } {
  const { plant, generators, sets, smoothing, hasReserve } = equipment;
  const run = sets ? runCheapest : runInOrder;
  // With no reserve, ramp or set point, a surplus calls for nothing. No compiler can know that, so it is asked first.
  const isCalled = branch(
    !hasReserve && !smoothing && plant.setPoint === undefined && le(net, 0),
    () => false,
    () => or(mayRun(smoothing, request, 0), gt(request.held, 0)),
  );
  return branch(
    isCalled,
    () => {
      const { steps, excess, unmet } = run(equipment, request);
      const uncovered = sub(request.call, sum(generators.map(({ rated }) => rated)));
      return { steps, excess, unmet: significant(unmet), shortage: significant(hasReserve ? uncovered : unmet) };
    },
    () => ({ steps: generators.map(() => IDLE), excess: NO_EXCESS, unmet: 0, shortage: 0 }),
  );
}
