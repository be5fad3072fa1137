import { degree, type Direction } from "./sun-position.js";

/** What a panel's orientation fixes for the whole year. */
export interface Panel {
  readonly normal: Direction;
  /** Share of the panel's view that is sky; the rest is ground. */
  readonly skyView: number;
  /** Weight of the bright band along the horizon. */
  readonly horizonView: number;
  /** Shares of the light from sky and ground that pass the glass. */
  readonly skyTransmission: number;
  readonly groundTransmission: number;
}

const angularLoss = 0.16;

/** Share of a beam that passes the glass, relative to normal incidence (Martin and Ruiz, 2001). */
export function transmission(cosIncidence: number): number {
  return Math.expm1(-cosIncidence / angularLoss) / Math.expm1(-1 / angularLoss);
}

/** The tilt taken when none is given, degrees. */
export function defaultTilt(latitude: number): number {
  return Math.min(40, Math.max(10, Math.abs(latitude)));
}

/** The azimuth that faces the equator, degrees clockwise from north. */
export function defaultAzimuth(latitude: number): number {
  return latitude < 0 ? 0 : 180;
}

/** A panel at `tilt` and `azimuth` degrees. Diffuse light has the equivalent angles of Brandemuehl and Beckman (1980). */
export function orientPanel(tilt: number, azimuth: number): Panel {
  const lean = Math.sin(tilt * degree);
  const up = Math.cos(tilt * degree);
  return {
    normal: { east: lean * Math.sin(azimuth * degree), north: lean * Math.cos(azimuth * degree), up },
    skyView: (1 + up) / 2,
    horizonView: Math.sin((tilt * degree) / 2) ** 3,
    skyTransmission: transmission(Math.cos((59.7 - 0.1388 * tilt + 0.001497 * tilt ** 2) * degree)),
    groundTransmission: transmission(Math.cos((90 - 0.5788 * tilt + 0.002693 * tilt ** 2) * degree)),
  };
}

/** Cosine of the angle between the sun and a panel's normal; 0 when the sun is behind it. */
export function cosIncidence({ normal }: Panel, sun: Direction): number {
  return Math.max(0, normal.east * sun.east + normal.north * sun.north + normal.up * sun.up);
}

/** Cell temperature, °C (Faiman, 2008; free-standing silicon after Koehl et al., 2011). Wind speed is at 10 m. */
export function cellTemperature(irradiance: number, airTemperature: number, windSpeed: number): number {
  const windAtPanel = windSpeed * (2 / 10) ** 0.2;
  return airTemperature + (1000 * irradiance) / (26.9 + 6.2 * windAtPanel);
}

/** Output of crystalline silicon in kW per kW, at `irradiance` kW/m² and `temperature` °C (Huld et al., 2011). */
export function moduleOutput(irradiance: number, temperature: number): number {
  if (irradiance <= 0) return 0;
  const light = Math.log(irradiance);
  const heat = temperature - 25;
  const lowLight = -0.017237 * light - 0.040465 * light ** 2;
  const perDegree = -0.004702 + 0.000149 * light + 0.00017 * light ** 2 + 0.000005 * heat;
  return irradiance * Math.max(0, 1 + lowLight + perDegree * heat);
}
