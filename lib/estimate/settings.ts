import { GAMIT_GRADIENT_FACTOR } from "../atmosphere/mapping.js";
import type { SystemLetter } from "./systems.js";

/** Raise this whenever a change alters results, so that cached days are solved again. */
export const ESTIMATOR_VERSION = 4;

export interface EstimatorSettings {
  /** The constellations. Without it: those of the default that the products and one antenna model cover. */
  systems?: SystemLetter[];
  cutoffDeg: number;
  /** The least spacing of the epochs that enter the adjustment. Slips are found at the full rate. */
  samplingS: number;
  /** Satellites to leave out, such as G04. */
  exclude: string[];
  mapping: "gmf" | "niell" | "vmf1" | "vmf3";
  ztdKnotSpacingS: number;
  ztdPriorSigmaMm: number;
  ztdRandomWalkMmPerSqrtHour: number;
  /** 0 turns the gradients off. */
  gradientKnotSpacingS: number;
  gradientPriorSigmaMm: number;
  gradientRandomWalkMmPerSqrtHour: number;
  /** Needs an IONEX file for the day. */
  secondOrderIonosphere: boolean;
  /** Solve a day whose antenna no ANTEX file has, as if it were a point. Its rows are flagged. */
  uncalibratedAntenna: boolean;
  /** Fix ambiguities to integers. A station alone needs phase biases or integer clocks for it. */
  fixAmbiguities: boolean;
  /** Network mode: hold the satellite clocks to the product's, which gives a small network its absolute delay. */
  tieToClocks: boolean;
}

type PresetName = "standard" | "gamit";

const STANDARD: EstimatorSettings = {
  cutoffDeg: 10,
  samplingS: 300,
  exclude: [],
  mapping: "gmf",
  ztdKnotSpacingS: 900,
  ztdPriorSigmaMm: 500,
  ztdRandomWalkMmPerSqrtHour: 3,
  gradientKnotSpacingS: 3600,
  gradientPriorSigmaMm: 0.6,
  gradientRandomWalkMmPerSqrtHour: 0.5,
  secondOrderIonosphere: false,
  uncalibratedAntenna: false,
  fixAmbiguities: true,
  tieToClocks: false,
};

export const PRESETS: Record<PresetName, EstimatorSettings> = {
  standard: STANDARD,
  // The settings of Viteri López (2013): 13 delay knots and 2 gradient knots a day.
  gamit: {
    ...STANDARD,
    systems: ["G"],
    mapping: "niell",
    ztdKnotSpacingS: 7200,
    ztdRandomWalkMmPerSqrtHour: 20,
    gradientKnotSpacingS: 86_400,
    gradientPriorSigmaMm: 10 / GAMIT_GRADIENT_FACTOR,
    gradientRandomWalkMmPerSqrtHour: 10 / GAMIT_GRADIENT_FACTOR,
  },
};
