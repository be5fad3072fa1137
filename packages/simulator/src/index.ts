export { type Appraisal, type AppraisalOptions, appraise, type Baseline } from "./appraise.js";
export type { CashFlowEntry } from "./cash-flow.js";
export { type CompiledModel, compileModel, type ModelOptions } from "./compile-model.js";
export type { Component } from "./components/index.js";
export type { Battery } from "./components/battery.js";
export type { Converter } from "./components/converter.js";
export type { Fuel, Generator, GeneratorCost } from "./components/generator.js";
export type { Photovoltaic } from "./components/photovoltaic.js";
export type { Renewable } from "./components/renewable.js";
export type { FormulaCurve, TableCurve, Wind } from "./components/wind.js";
export type { Addition, ComponentBase, Cost, SourceBase } from "./components/kind.js";
export type { YearAccount } from "./finance/accounts.js";
export type { BusinessCase } from "./finance/business-case.js";
export type { FinanceTerms } from "./finance/terms.js";
export { InputError, type InputIssue } from "./input/error.js";
export { type KindInfo, kindOf } from "./kinds.js";
export {
  type DeferrableLoad,
  type Dispatch,
  type Microgrid,
  nameOf,
  type ProjectTerms,
  type Reserve,
} from "./microgrid.js";
export type { BusResult, CableResult, LineResult, NetworkExtreme, NetworkResult } from "./network/results.js";
export type { Bus, Cable, Line, Network } from "./network/types.js";
export {
  type ComponentOperation,
  type Costs,
  indicatorInfo,
  type IndicatorName,
  type Indicators,
  type Operation,
  type Simulation,
  type Usage,
  type Warning,
  type YearIndicators,
  type YearResult,
} from "./results.js";
export { simulate, type SimulationOptions } from "./simulate.js";
