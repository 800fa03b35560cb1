// From wet delay to precipitable water: PW = Q × ZWD.
import { ZHD_MM_PER_HPA } from "./hydrostatic.js";

export const CONVERSION_NAMES = [
  "bevis",
  "thayer",
  "sapucci",
  "emardson-derks",
  "tm-file",
  "tm-grid",
  "metutil",
] as const;
export type ConversionName = (typeof CONVERSION_NAMES)[number];

const WATER_DENSITY_KG_PER_M3 = 1000;
const VAPOUR_GAS_CONSTANT_J_PER_KG_K = 8314 / 18.0152;
const DRY_OVER_VAPOUR_GAS_CONSTANT = 18.0152 / 28.9644;

interface Refractivity {
  k1KPerHpa: number;
  k2KPerHpa: number;
  k2PrimeKPerHpa: number;
  k3K2PerHpa: number;
}

// Bevis and others (1994).
const BEVIS: Refractivity = { k1KPerHpa: 77.6, k2KPerHpa: 70.4, k2PrimeKPerHpa: 22.1, k3K2PerHpa: 3.739e5 };
// Thayer (1974).
const THAYER: Refractivity = {
  k1KPerHpa: 77.604,
  k2KPerHpa: 64.79,
  k2PrimeKPerHpa: 64.79 - DRY_OVER_VAPOUR_GAS_CONSTANT * 77.604,
  k3K2PerHpa: 3.776e5,
};
/** GAMIT's metutil divides by 1013 where hPa to cgs takes 1000. */
const METUTIL_EXCESS = 1.013;

/** Bevis and others (1992). */
export function bevisMeanTemperatureK(surfaceK: number): number {
  return 70.2 + 0.72 * surfaceK;
}

/** For Brazil: Sapucci, as given by Viteri López (2013). */
function sapucciMeanTemperatureK(surfaceK: number, humidityPercent: number): number {
  return 0.613901 * surfaceK + 0.020243 * humidityPercent + 102.815;
}

/** Q, about 0.16. */
export function waterPerWetDelay(meanTemperatureK: number, { k2PrimeKPerHpa, k3K2PerHpa } = BEVIS): number {
  return (
    1e8 / (WATER_DENSITY_KG_PER_M3 * VAPOUR_GAS_CONSTANT_J_PER_KG_K * (k3K2PerHpa / meanTemperatureK + k2PrimeKPerHpa))
  );
}

/** Emardson and Derks (2000). */
function emardsonDerksFactor(surfaceK: number): number {
  const excessK = surfaceK - 283.49;
  return 1 / (6.458 - 1.78e-2 * excessK - 2.2e-5 * excessK * excessK);
}

export interface Conversion {
  /** Saastamoinen's constant, for a measured and for a modelled pressure. */
  zhdMmPerHpa: { measured: number; model: number };
  /** The column that gives Tm, wherever it has a value. */
  meanTemperatureColumn?: "fileMeanTemperatureK" | "modelMeanTemperatureK";
  /** The constants behind `factor`; absent for a regression that has none. */
  refractivity?: Refractivity;
  usesHumidity?: boolean;
  /** Leaves the errors of pressure and Tm out of the uncertainty. */
  countsDelayErrorOnly?: boolean;
  /** Leaves the offsets between sources of pressure as they are. */
  keepsOffsets?: boolean;
  meanTemperatureK(surfaceK: number, humidityPercent: number): number;
  factor(meanTemperatureK: number, surfaceK: number): number;
}

const STANDARD: Conversion = {
  zhdMmPerHpa: { measured: ZHD_MM_PER_HPA, model: ZHD_MM_PER_HPA },
  refractivity: BEVIS,
  meanTemperatureK: bevisMeanTemperatureK,
  factor: (meanK) => waterPerWetDelay(meanK),
};

export const CONVERSIONS: Record<ConversionName, Conversion> = {
  bevis: STANDARD,
  thayer: { ...STANDARD, refractivity: THAYER, factor: (meanK) => waterPerWetDelay(meanK, THAYER) },
  sapucci: { ...STANDARD, usesHumidity: true, meanTemperatureK: sapucciMeanTemperatureK },
  "emardson-derks": { ...STANDARD, refractivity: undefined, factor: (_, surfaceK) => emardsonDerksFactor(surfaceK) },
  "tm-file": { ...STANDARD, meanTemperatureColumn: "fileMeanTemperatureK" },
  "tm-grid": { ...STANDARD, meanTemperatureColumn: "modelMeanTemperatureK" },
  metutil: {
    ...STANDARD,
    zhdMmPerHpa: { measured: 2.2779, model: 2.277 },
    countsDelayErrorOnly: true,
    keepsOffsets: true,
    factor: (meanK) => METUTIL_EXCESS * waterPerWetDelay(meanK),
  },
};
