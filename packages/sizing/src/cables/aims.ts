import type { IndicatorName } from "@mg/simulator";

/** Whether an indicator is an extreme of the flows, which a few steps decide. */
export const isOfFlows = (indicator: IndicatorName): boolean =>
  indicator === "minVoltage" || indicator === "maxVoltage" || indicator === "maxLoading";

/** Whether an indicator follows from the flows alone, whatever the dispatch. */
export const isOfLines = (indicator: IndicatorName): boolean => isOfFlows(indicator) || indicator === "lineLosses";
