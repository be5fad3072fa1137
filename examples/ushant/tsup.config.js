import { library } from "../../tsup.base.js";

const settings = library(["index", "start", "download", "reproduce", "worker"].map((name) => `src/${name}.ts`));

export default { ...settings, dts: { ...settings.dts, entry: ["src/index.ts"] } };
