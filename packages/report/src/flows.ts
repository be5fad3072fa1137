// A simulation's steps, as the layers of a stacked chart.
import { type KindInfo, kindOf, nameOf, type Operation } from "@mg/simulator";
import { componentColors, type ComponentLabel, LOSSES, NEUTRAL, SHEDDING } from "./colors.js";

/** What the charts of operation need of a microgrid. A `Microgrid` or a `SizingProblem` will do. */
export interface OperatedMicrogrid {
  readonly project: { readonly timestep?: number };
  /** kW. */
  readonly load: ArrayLike<number>;
  readonly components: readonly ComponentLabel[];
}

/** One layer of a stacked chart of power. */
export interface FlowLayer {
  readonly label: string;
  /** A CSS colour. */
  readonly color: string;
  /** 1 by default. */
  readonly opacity?: number;
  /** kW in a step, never negative. */
  power(step: number): number;
}

/** The result of `flowLayers`. In each step, the layers of `supply` add up to the load and the layers of `intake`. */
export interface FlowLayers {
  /** What the customers ask for in each step, kW, with growth, tanks and the buses' own loads. */
  readonly load: ArrayLike<number>;
  /** From the bottom up: what sources, batteries and generators give and is not curtailed, then what is not served. */
  readonly supply: FlowLayer[];
  /** The charging of each battery, then the losses of converters and of lines. */
  readonly intake: FlowLayer[];
  /** What is curtailed. */
  readonly surplus: FlowLayer;
}

type Power = FlowLayer["power"];

export function checkOperation({ load, components }: OperatedMicrogrid, operation: Operation): void {
  const has = (component: ComponentLabel): boolean => Object.hasOwn(operation.components, nameOf(component));
  if (operation?.shedding?.length !== load.length || !components.every(has))
    throw new RangeError("operation must come from simulate(microgrid, { series: true }), for the same microgrid.");
}

const totalOf =
  (layers: readonly FlowLayer[]): Power =>
  (step) =>
    layers.reduce((sum, { power }) => sum + power(step), 0);

/** The layers, less a power that they share in proportion to their own. */
function less(layers: readonly FlowLayer[], taken: Power): FlowLayer[] {
  const total = totalOf(layers);
  const left = (own: number, step: number): number => own && own * Math.max(0, 1 - taken(step) / total(step));
  return layers.map((layer) => ({ ...layer, power: (step) => left(layer.power(step), step) }));
}

/** With `isNet`, charging and losses are taken off the supply too, which then adds up to the load alone. */
export function layersOf(microgrid: OperatedMicrogrid, operation: Operation, isNet: boolean): FlowLayers {
  checkOperation(microgrid, operation);
  const { components } = microgrid;
  const { curtailment, shedding, converterLosses, lineLosses } = operation;
  const colors = componentColors(components);
  // A converter only passes on what others give, so it has no layer but that of its losses.
  const group = (role: KindInfo["role"], sign = 1): FlowLayer[] =>
    components
      .filter((component) => kindOf(component).role === role)
      .map(nameOf)
      .map((label) => {
        const { power } = operation.components[label];
        return { label, color: colors[label], power: (step) => Math.max(0, sign * power[step]) };
      });
  const sources = group("source");
  const charging = group("storage", -1).map((each) => ({ ...each, label: `${each.label}, charging`, opacity: 0.45 }));
  const loss = (label: string, opacity: number, lost?: readonly number[]): FlowLayer[] =>
    lost ? [{ label, color: LOSSES, opacity, power: (step) => lost[step] }] : [];
  const losses = [...loss("Converter losses", 0.9, converterLosses), ...loss("Line losses", 0.55, lineLosses)];

  const [offered, charged] = [sources, charging].map(totalOf);
  const spare: Power = (step) => curtailment[step] + (isNet ? charged(step) : 0);
  const given = [
    ...less(sources, spare),
    ...group("storage"),
    ...less(group("dispatchable"), (step) => Math.max(0, spare(step) - offered(step))),
  ];
  return {
    load: operation.load ?? microgrid.load,
    supply: [
      ...(isNet && losses.length ? less(given, totalOf(losses)) : given),
      { label: "Not served", color: SHEDDING, power: (step) => shedding[step] },
    ],
    intake: [...charging, ...losses],
    surplus: { label: "Surplus, curtailed", color: NEUTRAL, opacity: 0.25, power: (step) => curtailment[step] },
  };
}

/**
 * Who gives and who takes power in each step, as every chart of operation stacks it. Curtailment is taken off the
 * sources in proportion to their power, and what is left of it off the generators.
 */
export const flowLayers = (microgrid: OperatedMicrogrid, operation: Operation): FlowLayers =>
  layersOf(microgrid, operation, false);
