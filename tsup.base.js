/** The tsup settings of a published package: ESM with type declarations. */
export function library(entry) {
  return { entry, format: ["esm"], clean: true, dts: { compilerOptions: { ignoreDeprecations: "6.0" } } };
}
