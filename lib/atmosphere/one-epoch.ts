// One delay converted step by step, for the Method page.
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { CONVERSIONS, type ConversionName } from "./conversions.js";
import { convertToPw } from "./precipitable-water.js";
import { LAPSE_RATE_K_PER_M, pressureRatio } from "./standard-atmosphere.js";

/** Those that need nothing but the weather at the ground. */
export const SURFACE_CONVERSIONS = [
  "bevis",
  "thayer",
  "sapucci",
  "emardson-derks",
  "metutil",
] as const satisfies ConversionName[];
export type SurfaceConversion = (typeof SURFACE_CONVERSIONS)[number];

/** One epoch, with the weather as a sensor `riseM` below the antenna reads it. */
export interface Epoch {
  ztdMm: number;
  pressureHpa: number;
  temperatureK: number;
  humidityPercent: number;
  riseM: number;
  site: Geodetic;
}

/** Pressure and temperature are those at the antenna. */
export interface ConvertedEpoch {
  conversion: SurfaceConversion;
  pressureHpa: number;
  temperatureK: number;
  zhdMm: number;
  zwdMm: number;
  meanTemperatureK: number;
  factor: number;
  pwMm: number;
  flags: number;
}

/** Converts the epoch as a series of one row, with the function that converts every other series. */
export function convertEpoch(epoch: Epoch, conversion: SurfaceConversion): ConvertedEpoch {
  const pressureHpa = epoch.pressureHpa * pressureRatio(epoch.riseM);
  const temperatureK = epoch.temperatureK - LAPSE_RATE_K_PER_M * epoch.riseM;
  const ingredients = {
    station: "",
    position: epoch.site,
    producers: [],
    excluded: [],
    timeMs: Float64Array.of(0),
    ztdMm: Float64Array.of(epoch.ztdMm),
    ztdSigmaMm: Float64Array.of(0),
    producer: Uint8Array.of(0),
    modelSource: Uint8Array.of(0),
    flags: Uint32Array.of(0),
    pressureHpa: Float64Array.of(pressureHpa),
    temperatureK: Float64Array.of(temperatureK),
    humidityPercent: Float64Array.of(epoch.humidityPercent),
  };
  const pw = convertToPw(ingredients, { source: "measured", conversion });
  const [zhdMm, meanTemperatureK, pwMm, flags] = [pw.zhdMm[0], pw.meanTemperatureK[0], pw.pwMm[0], pw.flags[0]];
  const factor = CONVERSIONS[conversion].factor(meanTemperatureK, temperatureK);
  return {
    conversion,
    pressureHpa,
    temperatureK,
    zhdMm,
    zwdMm: epoch.ztdMm - zhdMm,
    meanTemperatureK,
    factor,
    pwMm,
    flags,
  };
}
