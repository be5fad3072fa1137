// Where the network joins the model: the flows of the year in which a plant stands.
import { add, at, mul, type Scalar, vector } from "@mg/autodiff";
import { type PlantInYear, withRole } from "../model/plant.js";
import type { Conditions, Feed } from "./demand.js";
import { flowsOfYear, type YearFlows } from "./year.js";

/** The sources and converters that feed in away from the main bus, and the growth of the loads. */
export function conditionsOf(plant: PlantInYear): Conditions {
  const sources = withRole(plant, "source");
  const rated = ({ working, derating, output }: (typeof sources)[number]): Feed["sources"][number] => ({
    rating: mul(working, derating),
    output,
  });
  const feeds = [
    ...sources.map((source): Partial<Feed> => ({
      bus: source.converter ? undefined : source.bus,
      sources: [rated(source)],
    })),
    ...withRole(plant, "converter").map(({ bus, size, efficiency }, place): Partial<Feed> => ({
      bus,
      sources: sources.filter(({ converter }) => converter === `${place}`).map(rated),
      converter: { size, efficiency },
    })),
  ];
  return { growth: plant.demandFactor ?? 1, feeds: feeds.filter((feed): feed is Feed => feed.bus !== undefined) };
}

/** Nothing, where there is no network. */
export function lineFlowsOf(
  plant: PlantInYear,
): YearFlows<Scalar, ArrayLike<Scalar> | YearFlows["losses"]> | undefined {
  const { network, load, eachYear, time } = plant;
  if (!network) return undefined;
  if ("feeder" in network) return flowsOfYear(conditionsOf(plant), network.feeder, network.loads);
  return {
    losses: eachYear
      ? vector(load.length, (step) => at(network.losses, add(mul(time, load.length), step)))
      : network.losses,
    minVoltage: at(network.minVoltage, time),
    maxVoltage: at(network.maxVoltage, time),
    maxLoading: at(network.maxLoading, time),
  };
}
