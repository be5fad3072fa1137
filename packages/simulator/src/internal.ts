// What the other @mg packages need of this one. It is no part of the public API, and may change in any release.
export { appraiseCases } from "./appraise.js";
export { defaultBaseline, type NamedBaseline, resized } from "./baseline.js";
export { checkLoanYears, financeSchema } from "./finance/terms.js";
export { checkInput, suggestion } from "./input/check.js";
export {
  across,
  type Complain,
  numberList,
  type NumberRange,
  ordered,
  quantity,
  type SchemaParts,
  type SeriesField,
} from "./input/fields.js";
export { seriesFieldsOf } from "./kinds.js";
export { microgridSchema } from "./microgrid.js";
export { onListedOrder } from "./order-warning.js";
export { type NamedPurchase, purchasesOf, spansYears } from "./purchases.js";
export * from "./network/internal.js";
