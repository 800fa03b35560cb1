// The noise models, and the search for each one's parameters.
import { minimiseOnGrid } from "../minimise.js";
import { ar1Process, powerLawProcess, WHITE_PROCESS, type NoiseProcess } from "./process.js";

/** `power-law` has a white part too, and `flicker-white` is that model with its index held at −1. */
export const NOISE_NAMES = ["white", "ar1", "power-law", "flicker-white"] as const;
export type NoiseName = (typeof NOISE_NAMES)[number];

/** A model's parameters, but for its size. */
export interface NoiseShape {
  process: NoiseProcess;
  /** AR(1): the correlation of values one step apart. */
  phi?: number;
  /** The power law's: 0 is white, −1 flicker, and −2 a random walk. */
  spectralIndex?: number;
}

type Deviance = (process: NoiseProcess) => number;

interface NoiseModel {
  /** With the size. */
  parameters: number;
  search(deviance: Deviance, spanSteps: number): NoiseShape;
}

const ATANH_PHI_GRID = [-3, -1.2, -0.4, 0.2, 0.7, 1.4, 2.5, 5];
/** ln of the power law's variance over the white one. At either end, the lesser has vanished. */
const LOG_RATIO_GRID = [-20, -7, -3, 0, 3, 12];
const INDEX_GRID = [-1.999, -1.2, -0.5, -0.001];

function searchAr1(deviance: Deviance): NoiseShape {
  const phi = Math.tanh(minimiseOnGrid((x) => deviance(ar1Process(Math.tanh(x))), ATANH_PHI_GRID, 0.001));
  return { phi, process: ar1Process(phi) };
}

function searchWhiteShare(deviance: Deviance, spanSteps: number, spectralIndex: number): NoiseShape {
  const processAt = (logRatio: number): NoiseProcess =>
    powerLawProcess(spectralIndex, 1 / (1 + Math.exp(logRatio)), spanSteps);
  const logRatio = minimiseOnGrid((x) => deviance(processAt(x)), LOG_RATIO_GRID, 0.02);
  return { spectralIndex, process: processAt(logRatio) };
}

function searchPowerLaw(deviance: Deviance, spanSteps: number): NoiseShape {
  const shapeAt = (index: number): NoiseShape => searchWhiteShare(deviance, spanSteps, index);
  return shapeAt(minimiseOnGrid((index) => deviance(shapeAt(index).process), INDEX_GRID, 0.003));
}

export const NOISE_MODELS: Record<NoiseName, NoiseModel> = {
  white: { parameters: 1, search: () => ({ process: WHITE_PROCESS }) },
  ar1: { parameters: 2, search: searchAr1 },
  "power-law": { parameters: 3, search: searchPowerLaw },
  "flicker-white": { parameters: 2, search: (deviance, spanSteps) => searchWhiteShare(deviance, spanSteps, -1) },
};
