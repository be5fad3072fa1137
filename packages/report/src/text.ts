// What needs no charts, for programs that should not wait for them to load.
export { formatIndicator, formatNumber } from "./format.js";
export { operationTable } from "./operation-table.js";
export { type Cell, type Table, toCsv } from "./table.js";
export { accountsTable, businessHighlights, grantTable } from "./tables/business.js";
export { comparisonTable } from "./tables/comparison.js";
export { demandTable } from "./tables/demand.js";
export { cableTable, lineTable } from "./tables/network.js";
export { type FlowLayer, flowLayers, type FlowLayers } from "./flows.js";
export { converterTable, generatorTable } from "./tables/plant.js";
export { scenarioTable } from "./tables/scenarios.js";
export { type PurchaseOptions, purchaseTable, yearTable } from "./tables/years.js";
