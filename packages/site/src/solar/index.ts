export { solarOutput } from "./solar-output.js";
export { sunPosition, type SunPosition } from "./sun-position.js";
export type { SolarArray, SolarWeather } from "./types.js";
