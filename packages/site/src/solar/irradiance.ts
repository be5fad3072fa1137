import type { Panel } from "./panel.js";
import type { StepGeometry } from "./step-geometry.js";

/** Light from the sky, kW/m². */
export interface Sky {
  /** Direct normal irradiance while the sun is up. */
  readonly direct: number;
  /** Diffuse horizontal irradiance over the whole step. */
  readonly diffuse: number;
}

/** Irradiance on a panel, kW/m², before and after reflection from its glass. */
export interface PanelLight {
  readonly incident: number;
  readonly absorbed: number;
}

const albedo = 0.2;

/** Diffuse share of the global irradiance, from the clearness index (Erbs, Klein and Duffie, 1982). */
function diffuseShare(clearness: number): number {
  if (clearness <= 0.22) return 1 - 0.09 * clearness;
  if (clearness > 0.8) return 0.165;
  return 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
}

/** Transmittances that limit a beam: the thinnest air for one that was measured, clean air for one that we infer. */
const thinAir = 0.9;
const cleanAir = 0.8;

/**
 * The strongest beam that air of this transmittance lets through: the form of Meinel and Meinel (1976), with
 * Rozenberg's air mass. It stops spikes when the sun is low.
 */
function strongestBeam({ extraterrestrial, cosZenith, daylight }: StepGeometry, transmittance: number): number {
  const height = cosZenith / daylight;
  const airMass = 1 / (height + 0.025 * Math.exp(-11 * height));
  return extraterrestrial * transmittance ** (airMass ** 0.678);
}

/** Completes the sky from the global irradiance, or from any two of the three. Light with no sun up is diffuse. */
export function splitSky(sun: StepGeometry, global?: number, direct?: number, diffuse?: number): Sky {
  if (sun.daylight === 0) return { direct: 0, diffuse: global ?? diffuse ?? 0 };
  if (global === undefined) {
    return { direct: Math.min(direct! / sun.daylight, strongestBeam(sun, thinAir)), diffuse: diffuse! };
  }
  const onGround =
    direct !== undefined
      ? (direct / sun.daylight) * sun.cosZenith
      : global - (diffuse ?? global * diffuseShare(global / (sun.extraterrestrial * sun.cosZenith)));
  const limit = strongestBeam(sun, direct === undefined ? cleanAir : thinAir);
  const beam = Math.min(Math.max(0, Math.min(onGround, global)) / sun.cosZenith, limit);
  return { direct: beam, diffuse: Math.max(0, global - beam * sun.cosZenith) };
}

/** Light on a tilted panel, by the model of Hay, Davies, Klucher and Reindl (Reindl, Beckman and Duffie, 1990). */
export function transpose({ direct, diffuse }: Sky, sun: StepGeometry, panel: Panel): PanelLight {
  const beamOnGround = direct * sun.cosZenith;
  const global = beamOnGround + diffuse;
  if (global === 0) return { incident: 0, absorbed: 0 };
  // The halo round the sun acts as a beam. Under 5° of elevation, dividing by the sun's height would blow it up.
  const haloShare = direct / sun.extraterrestrial;
  const halo = haloShare > 0 ? (diffuse * haloShare) / Math.max(sun.cosZenith, 0.087 * sun.daylight) : 0;
  const horizon = 1 + Math.sqrt(beamOnGround / global) * panel.horizonView;
  const fromSky = (diffuse - halo * sun.cosZenith) * panel.skyView * horizon;
  const fromGround = global * albedo * (1 - panel.skyView);
  return {
    incident: (direct + halo) * sun.cosIncidence + fromSky + fromGround,
    absorbed:
      (direct + halo) * sun.transmitted + fromSky * panel.skyTransmission + fromGround * panel.groundTransmission,
  };
}

/** Takes reflection off light measured in the panel's plane, judging its direct share from how bright it is. */
export function reflect(incident: number, sun: StepGeometry, panel: Panel): PanelLight {
  if (sun.cosIncidence === 0) return { incident, absorbed: incident * panel.skyTransmission };
  const diffuse = diffuseShare(incident / (sun.extraterrestrial * Math.max(sun.cosIncidence, sun.cosZenith)));
  const direct = Math.min(incident * (1 - diffuse), strongestBeam(sun, cleanAir) * sun.cosIncidence);
  return {
    incident,
    absorbed: (direct * sun.transmitted) / sun.cosIncidence + (incident - direct) * panel.skyTransmission,
  };
}
