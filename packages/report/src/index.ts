export { equityChart, grantChart } from "./charts/business.js";
export { demandChart } from "./charts/demand.js";
export {
  boxPlot,
  type DistributionOptions,
  histogram,
  type HistogramOptions,
  type Sample,
} from "./charts/distributions.js";
export { heatMap, type HeatMapOptions } from "./charts/heat-map.js";
export { type Line, lineChart, type LineChartOptions } from "./charts/lines.js";
export { cashFlowChart, costChart, paybackChart, sensitivityChart } from "./charts/money.js";
export { networkMap, type NetworkMapOptions } from "./charts/network-map.js";
export {
  dispatchChart,
  type DispatchChartOptions,
  energyMixChart,
  type EnergyMixOptions,
  type TimeChartOptions,
} from "./charts/operation.js";
export { scenarioChart, type ScenarioChartOptions } from "./charts/scenarios.js";
export { frontChart, sweepChart } from "./charts/studies.js";
export type { ChartOptions, MoneyChartOptions } from "./charts/svg.js";
export { voltageProfileChart, type VoltageProfileOptions } from "./charts/voltage-profile.js";
export { shortageChart, yearChart } from "./charts/years.js";
export { componentColors, type ComponentLabel } from "./colors.js";
export { formatIndicator, formatNumber } from "./format.js";
export { cableTable, lineTable } from "./tables/network.js";
export { operationTable } from "./operation-table.js";
export { type Block, type Figure, type Highlight, htmlPage, type Page, type Section } from "./page.js";
export { type Cell, type Table, toCsv } from "./table.js";
export { accountsTable, businessHighlights, grantTable } from "./tables/business.js";
export { comparisonTable } from "./tables/comparison.js";
export { demandTable } from "./tables/demand.js";
export { type FlowLayer, flowLayers, type FlowLayers, type OperatedMicrogrid } from "./flows.js";
export { converterTable, generatorTable } from "./tables/plant.js";
export { scenarioTable } from "./tables/scenarios.js";
export { type PurchaseOptions, purchaseTable, yearTable } from "./tables/years.js";
export type { CalendarOptions, Timing } from "./timeline.js";
export type { ReportInput, ReportSource } from "./report/input.js";
export { htmlReport } from "./report/report.js";
