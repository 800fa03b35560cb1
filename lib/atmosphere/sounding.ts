// Precipitable water and the vapour's mean temperature from a radiosonde's profile.
import { MS_PER_MINUTE } from "../time/calendar.js";
import { saturationVapourHpa, ZERO_CELSIUS_K } from "./humidity.js";
import type { SoundingSummary } from "./series.js";

/** How far from a sounding's time a GNSS value may lie and still be paired with it. */
export const SOUNDING_TOLERANCE_MS = 30 * MS_PER_MINUTE;

/** The spacing of the heights above which a summary keeps the PW. They reach past the highest antennas. */
export const PROFILE_STEP_M = 200;
const PROFILE_HEIGHTS = 31;
/** An ascent that starts this far above the ground has lost its wettest levels. */
export const ALOFT_M = 100;
/** The gas constant of dry air over gravity: a layer's thickness for each kelvin and each unit of ln p. */
export const THICKNESS_M_PER_K = 29.27;

const GRAVITY_M_PER_S2 = 9.80665;
/** The molar mass of water over that of dry air. */
const MASS_RATIO = 0.622;
const PA_PER_HPA = 100;
// Above 300 hPa, or in air this cold, too little vapour is left to matter.
const DRY_ABOVE_HPA = 300;
const DRY_BELOW_K = ZERO_CELSIUS_K - 38;
const LARGEST_GAP_HPA = 200;
const LARGEST_SURFACE_GAP_HPA = 10;
const FEWEST_LEVELS = 5;

/** NaN for what was not measured. */
export interface SoundingLevel {
  pressureHpa: number;
  temperatureK: number;
  vapourHpa: number;
}

type SoundingIntegral = Pick<SoundingSummary, "pwMm" | "meanTemperatureK" | "flag">;

/** From the dew point, which is reported more finely, or else from the relative humidity. */
export function vapourPressureHpa(temperatureK: number, dewPointK: number, humidityPercent: number): number {
  if (!Number.isNaN(dewPointK)) return saturationVapourHpa(dewPointK);
  return (humidityPercent / 100) * saturationVapourHpa(temperatureK);
}

function specificHumidity({ pressureHpa, vapourHpa }: SoundingLevel): number {
  return (MASS_RATIO * vapourHpa) / (pressureHpa - (1 - MASS_RATIO) * vapourHpa);
}

function isAir({ pressureHpa, temperatureK }: SoundingLevel): boolean {
  return pressureHpa > 0 && pressureHpa < 1100 && temperatureK > 150 && temperatureK < 340;
}

function hasHumidity({ pressureHpa, temperatureK, vapourHpa }: SoundingLevel): boolean {
  return vapourHpa >= 0 && vapourHpa < Math.min(pressureHpa, 1.5 * saturationVapourHpa(temperatureK));
}

function faultOf(humid: SoundingLevel[], surfaceHpa: number): string | undefined {
  const top = humid[humid.length - 1];
  if (top.pressureHpa > DRY_ABOVE_HPA && top.temperatureK > DRY_BELOW_K) {
    return `Humidity stops at ${top.pressureHpa} hPa.`;
  }
  if (surfaceHpa - humid[0].pressureHpa > LARGEST_SURFACE_GAP_HPA) {
    return `Humidity starts at ${humid[0].pressureHpa} hPa, above the ground at ${surfaceHpa} hPa.`;
  }
  const gap = humid.findIndex(
    ({ pressureHpa }, at) =>
      pressureHpa > DRY_ABOVE_HPA && pressureHpa - (humid[at + 1]?.pressureHpa ?? NaN) > LARGEST_GAP_HPA,
  );
  if (gap >= 0) return `Humidity is missing between ${humid[gap].pressureHpa} and ${humid[gap + 1].pressureHpa} hPa.`;
  return humid.length < FEWEST_LEVELS ? `Only ${humid.length} levels have humidity.` : undefined;
}

export function startsAloft(heightM: number, groundM: number): string {
  return `The ascent starts at ${heightM.toFixed(0)} m, above the ground at ${groundM.toFixed(0)} m.`;
}

/** From the ground up, each pressure once. */
function sortedLevels(levels: readonly SoundingLevel[], surfaceHpa: number): Record<"air" | "humid", SoundingLevel[]> {
  const air = levels.filter((level) => isAir(level) && !(level.pressureHpa > surfaceHpa));
  air.sort((a, b) => b.pressureHpa - a.pressureHpa);
  const humid = air.filter(hasHumidity).filter((level, at, all) => level.pressureHpa !== all[at - 1]?.pressureHpa);
  return { air, humid };
}

function thicknessM(lower: SoundingLevel, upper: SoundingLevel): number {
  const virtualK = (level: SoundingLevel): number =>
    level.temperatureK * (1 + (1 / MASS_RATIO - 1) * (specificHumidity(level) || 0));
  return (
    (THICKNESS_M_PER_K * (virtualK(lower) + virtualK(upper)) * Math.log(lower.pressureHpa / upper.pressureHpa)) / 2
  );
}

/** The PW above the lowest level, and above each `PROFILE_STEP_M` over it, for an ascent that can be integrated. */
export function pwProfileMm(levels: readonly SoundingLevel[], surfaceHpa = NaN): number[] {
  const { air, humid } = sortedLevels(levels, surfaceHpa);
  const passedMm: number[] = [];
  let [bottomM, totalMm] = [thicknessM(air[0], humid[0]), 0];
  for (let at = 1; at < humid.length; at++) {
    const [lower, upper] = [humid[at - 1], humid[at]];
    const [lowerQ, upperQ, depthM] = [specificHumidity(lower), specificHumidity(upper), thicknessM(lower, upper)];
    const airKg = ((lower.pressureHpa - upper.pressureHpa) * PA_PER_HPA) / GRAVITY_M_PER_S2;
    const waterUpTo = (share: number): number => airKg * share * (lowerQ + (share * (upperQ - lowerQ)) / 2);
    while (passedMm.length < PROFILE_HEIGHTS && passedMm.length * PROFILE_STEP_M < bottomM + depthM)
      passedMm.push(totalMm + waterUpTo(Math.max(0, (passedMm.length * PROFILE_STEP_M - bottomM) / depthM)));
    bottomM += depthM;
    totalMm += waterUpTo(1);
  }
  return passedMm.map((belowMm) => totalMm - belowMm);
}

/**
 * PW = ∫q dp / g and Tm = ∫q dp / ∫(q/T) dp, by trapezoids. The second is Davis et al. (1985) with the hydrostatic
 * equation put in, so no heights are needed. Levels may come in any order; those below `surfaceHpa` are dropped.
 * Undefined for an ascent with no humidity to integrate.
 */
export function integrateSounding(levels: readonly SoundingLevel[], surfaceHpa = NaN): SoundingIntegral | undefined {
  const { air, humid } = sortedLevels(levels, surfaceHpa);
  let [vapour, vapourPerK] = [0, 0];
  for (let at = 1; at < humid.length; at++) {
    const [lower, upper] = [humid[at - 1], humid[at]];
    const halfLayerPa = ((lower.pressureHpa - upper.pressureHpa) * PA_PER_HPA) / 2;
    const [lowerQ, upperQ] = [specificHumidity(lower), specificHumidity(upper)];
    vapour += halfLayerPa * (lowerQ + upperQ);
    vapourPerK += halfLayerPa * (lowerQ / lower.temperatureK + upperQ / upper.temperatureK);
  }
  if (!(vapourPerK > 0)) return undefined;
  const flag = faultOf(humid, surfaceHpa || air[0].pressureHpa);
  // A kilogram of water on a square metre is a millimetre deep.
  return { pwMm: vapour / GRAVITY_M_PER_S2, meanTemperatureK: vapour / vapourPerK, ...(flag && { flag }) };
}

/** The PW of one site's unflagged ascents, ascending and each time once, to pair with a GNSS series. */
export function soundingSeries(soundings: readonly Pick<SoundingSummary, "timeMs" | "pwMm" | "flag">[]): {
  timeMs: Float64Array;
  values: Float64Array;
} {
  const usable = soundings
    .filter(({ flag }) => !flag)
    .sort((a, b) => a.timeMs - b.timeMs)
    .filter(({ timeMs }, at, all) => timeMs !== all[at - 1]?.timeMs);
  return {
    timeMs: Float64Array.from(usable, ({ timeMs }) => timeMs),
    values: Float64Array.from(usable, ({ pwMm }) => pwMm),
  };
}
