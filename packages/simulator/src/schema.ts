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
export { microgridSchema } from "./microgrid.js";
