/**
 * Weather at a site, one value a step. Give `inPlane`, or `globalHorizontal`, or any two of the global, direct and
 * diffuse irradiances. `inPlane` wins over the others.
 */
export interface SolarWeather {
  /** UTC milliseconds since 1970, at the middle of each step or at the instant of its sample. In any order. */
  readonly times: ArrayLike<number>;
  /** Length of a step, hours; at most 24. */
  readonly timestep: number;
  /** Global irradiance on a horizontal surface, kW/m². */
  readonly globalHorizontal?: ArrayLike<number>;
  /** Direct irradiance on a surface that faces the sun, kW/m². */
  readonly directNormal?: ArrayLike<number>;
  /** Diffuse irradiance on a horizontal surface, kW/m². */
  readonly diffuseHorizontal?: ArrayLike<number>;
  /** Global irradiance on the panels, before reflection, kW/m². */
  readonly inPlane?: ArrayLike<number>;
  /** Air temperature, °C; 20 by default. */
  readonly temperature?: ArrayLike<number>;
  /** Wind speed at 10 m, m/s; 2 by default. */
  readonly windSpeed?: ArrayLike<number>;
}

/** A fixed, free-standing, unshaded array of crystalline silicon panels. */
export interface SolarArray {
  /** Degrees north of the equator. */
  readonly latitude: number;
  /** Degrees east of Greenwich. */
  readonly longitude: number;
  /** Degrees from horizontal. By default the latitude, kept between 10 (so that rain cleans the panels) and 40. */
  readonly tilt?: number;
  /** Degrees clockwise from north. By default the panels face the equator. */
  readonly azimuth?: number;
  /** Share lost to the inverter, cables, dirt and ageing; 0.14 by default. Heat and reflection come on top. */
  readonly losses?: number;
}
