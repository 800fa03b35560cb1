import type { ObservationFilter, Observations } from "../formats/rinex/observations.js";
import { SPEED_OF_LIGHT_M_PER_S } from "../geodesy/constants.js";

/** The constellations that can be estimated, best first. */
export const SYSTEM_LETTERS = ["G", "E", "R", "C"] as const;
export type SystemLetter = (typeof SYSTEM_LETTERS)[number];

/** Those that were measured to help: see docs/method/accuracy.md. */
const DEFAULT_SYSTEMS: SystemLetter[] = ["G", "E"];

interface EstimatedSystem {
  /** The digits of the bands that a pair may be chosen from. */
  bands: string;
  /** The pseudoranges that precise clocks refer to. */
  clockCodes: [string, string];
  /** The part of the ionosphere-free phase's error that orbits and clocks bring. */
  productSigmaM: number;
  /** GLONASS's satellites differ in wavelength, and BeiDou's orbits are not good enough. */
  hasFixableAmbiguities: boolean;
}

export const SYSTEMS: Record<string, EstimatedSystem> = {
  G: { bands: "125", clockCodes: ["C1W", "C2W"], productSigmaM: 0.005, hasFixableAmbiguities: true },
  E: { bands: "157", clockCodes: ["C1C", "C5Q"], productSigmaM: 0.005, hasFixableAmbiguities: true },
  R: { bands: "12", clockCodes: ["C1P", "C2P"], productSigmaM: 0.01, hasFixableAmbiguities: false },
  C: { bands: "12567", clockCodes: ["C2I", "C6I"], productSigmaM: 0.01, hasFixableAmbiguities: false },
};

/** The letters of the constellations that the settings ask for, best first, such as "GE". */
export function wantedSystems({ systems = DEFAULT_SYSTEMS }: { systems?: readonly SystemLetter[] }): string {
  return SYSTEM_LETTERS.filter((letter) => systems.includes(letter)).join("");
}

/** A satellite's constellation as its place in `SYSTEM_LETTERS`. */
export function systemIndexOf(satellite: string): number {
  return SYSTEM_LETTERS.indexOf(satellite[0] as SystemLetter);
}

/** All that the estimator needs of an observation file. */
export function estimatorFilter(systems: string): ObservationFilter {
  return { systems, keepCode: (system, [type, band]) => "CPL".includes(type) && SYSTEMS[system].bands.includes(band) };
}

/** With only the best constellation that was observed. */
export function leadingSystemOf(observations: Observations): Observations {
  const { tracks } = observations;
  const leading = SYSTEM_LETTERS.find((system) => tracks.some(({ satellite }) => satellite[0] === system));
  return { ...observations, tracks: tracks.filter(({ satellite }) => satellite[0] === leading) };
}

export type FrequencyPairHz = [number, number];

/** The factors of the first and second frequency in the ionosphere-free combination. */
export function ionosphereFreeFactors([f1, f2]: FrequencyPairHz): [number, number] {
  return [(f1 * f1) / (f1 * f1 - f2 * f2), (-f2 * f2) / (f1 * f1 - f2 * f2)];
}

/** What one cycle on both frequencies adds to the ionosphere-free phase. */
export function narrowLaneM([f1, f2]: FrequencyPairHz): number {
  return SPEED_OF_LIGHT_M_PER_S / (f1 + f2);
}
