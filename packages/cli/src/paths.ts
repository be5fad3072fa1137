/** A file in this package's dist folder, whether this runs from there or from src. */
export const builtFile = (name: string): URL => new URL(`../dist/${name}`, import.meta.url);
