// What "#dom" is in a browser bundle. Elsewhere it is linkedom.
export const DOMParser = globalThis.DOMParser;
