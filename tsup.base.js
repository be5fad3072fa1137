// Declarations come twice as fast from the siblings' built types, unchecked; `npm run typecheck` does the checking.
const compilerOptions = { ignoreDeprecations: "6.0", paths: {}, noCheck: true, stripInternal: true };

/** The tsup settings of a published package: ESM with type declarations. */
export function library(entry) {
  return { entry, format: ["esm"], clean: true, removeNodeProtocol: false, dts: { compilerOptions } };
}
