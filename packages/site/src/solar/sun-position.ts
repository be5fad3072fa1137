import { checkNumber, instants, latitudes, longitudes } from "./check.js";

/** Where the sun is in the sky, without refraction. */
export interface SunPosition {
  /** Degrees above the horizon; negative at night. */
  readonly elevation: number;
  /** Degrees clockwise from north, from 0 to 360. */
  readonly azimuth: number;
}

/** A unit vector in the local frame. */
export interface Direction {
  readonly east: number;
  readonly north: number;
  readonly up: number;
}

/** The sun as seen from the centre of the Earth. Angles are in radians. */
export interface Ephemeris {
  readonly declination: number;
  /** West of the Greenwich meridian. */
  readonly hourAngle: number;
  /** Irradiance above the atmosphere, kW/m². */
  readonly extraterrestrial: number;
}

/** One degree, in radians. */
export const degree = Math.PI / 180;
const solarConstant = 1.361;
const epoch2000 = Date.UTC(2000, 0, 1, 12);

/** The Astronomical Almanac's approximate solar coordinates (Michalsky, 1988): good to 0.01° from 1950 to 2050. */
export function ephemeris(time: number): Ephemeris {
  const days = (time - epoch2000) / 86_400_000;
  const anomaly = (357.528 + 0.9856003 * days) * degree;
  const ecliptic = (280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly)) * degree;
  const obliquity = (23.439 - 4e-7 * days) * degree;
  const rightAscension = Math.atan2(Math.cos(obliquity) * Math.sin(ecliptic), Math.cos(ecliptic));
  const siderealAngle = ((280.46061837 + 360.98564736629 * days) % 360) * degree;
  const distance = 1.00014 - 0.01671 * Math.cos(anomaly) - 0.00014 * Math.cos(2 * anomaly);
  return {
    declination: Math.asin(Math.sin(obliquity) * Math.sin(ecliptic)),
    hourAngle: siderealAngle - rightAscension,
    extraterrestrial: solarConstant / distance ** 2,
  };
}

/** The direction of the sun, from its declination and local hour angle and the latitude, all in radians. */
export function sunDirection(declination: number, hourAngle: number, latitude: number): Direction {
  const polar = Math.sin(declination);
  const equatorial = Math.cos(declination);
  const meridional = equatorial * Math.cos(hourAngle);
  return {
    east: -equatorial * Math.sin(hourAngle),
    north: polar * Math.cos(latitude) - meridional * Math.sin(latitude),
    up: polar * Math.sin(latitude) + meridional * Math.cos(latitude),
  };
}

/**
 * Where the sun is, by the Astronomical Almanac's algorithm (Michalsky, 1988).
 * @param time - UTC milliseconds since 1970.
 * @param latitude - Degrees north.
 * @param longitude - Degrees east.
 */
export function sunPosition(time: number, latitude: number, longitude: number): SunPosition {
  checkNumber("time", time, instants);
  checkNumber("latitude", latitude, latitudes);
  checkNumber("longitude", longitude, longitudes);
  const { declination, hourAngle } = ephemeris(time);
  const { east, north, up } = sunDirection(declination, hourAngle + longitude * degree, latitude * degree);
  return {
    elevation: Math.atan2(up, Math.hypot(east, north)) / degree,
    azimuth: (Math.atan2(east, north) / degree + 360) % 360,
  };
}
