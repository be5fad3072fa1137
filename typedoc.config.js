import { basename } from "node:path";
import { entries } from "./scripts/packages.js";

const modules = new Set(entries.map(({ types }) => basename(types, ".d.ts")));

export default {
  name: "mg",
  entryPointStrategy: "packages",
  entryPoints: [...new Set(entries.map(({ folder }) => folder))],
  packageOptions: {
    entryPoints: [`src/@(${[...modules].join("|")}).ts`],
    excludeInternal: true,
    disableSources: true,
    skipErrorChecking: true,
  },
  out: "reference",
  treatWarningsAsErrors: true,
};
