import { DEFAULT_WEATHER, type WeatherChoice } from "./choose-weather.js";
import { CONVERSIONS, type ConversionName } from "./conversions.js";
import { EpochWater } from "./epoch-water.js";
import { REJECTING_FLAGS } from "./flags.js";
import { ZHD_MM_PER_HPA } from "./hydrostatic.js";
import type { Ingredients } from "./ingredients.js";
import { ASSUMED_ZTD_SIGMA_MM } from "./uncertainty.js";

export interface PwOptions {
  /** Default: auto. */
  source?: WeatherChoice;
  /** Default: bevis. */
  conversion?: ConversionName;
}

/** Row for row with its ingredients. The wet delay is `ztdMm - zhdMm`. */
export interface PwSeries {
  conversion: ConversionName;
  timeMs: Float64Array;
  pwMm: Float64Array;
  pwSigmaMm: Float64Array;
  meanTemperatureK: Float64Array;
  zhdMm: Float64Array;
  pressureHpa: Float64Array;
  temperatureK: Float64Array;
  /** A place in MET_SOURCES. */
  metSource: Uint8Array;
  /** Bits of FLAG. */
  flags: Uint32Array;
}

export function convertToPw(
  from: Ingredients,
  { source = DEFAULT_WEATHER.source, conversion = DEFAULT_WEATHER.conversion }: PwOptions = {},
): PwSeries {
  const method = CONVERSIONS[conversion];
  const epoch = new EpochWater(from, source, method);
  const { weather } = epoch;
  const { timeMs, ztdMm, ztdSigmaMm } = from;
  const [pwMm, pwSigmaMm, meanTemperatureK, zhdMm, pressureHpa, temperatureK] = Array.from(
    { length: 6 },
    () => new Float64Array(timeMs.length),
  );
  const [metSource, flags] = [new Uint8Array(timeMs.length), new Uint32Array(timeMs.length)];
  for (let row = 0; row < timeMs.length; row++) {
    epoch.moveTo(row);
    const delaySigmaMm = Number.isNaN(ztdSigmaMm[row]) ? ASSUMED_ZTD_SIGMA_MM : ztdSigmaMm[row];
    // Q is all but proportional to Tm, so their relative errors are the same.
    const meanErrorMm = ((ztdMm[row] - weather.zhdMm) * epoch.meanTemperatureSigmaK) / epoch.meanTemperatureK;
    const zhdSigmaMm = ZHD_MM_PER_HPA * weather.pressureSigmaHpa;
    const varianceMm2 = delaySigmaMm * delaySigmaMm + zhdSigmaMm * zhdSigmaMm + meanErrorMm * meanErrorMm;
    pwMm[row] = epoch.pwMm;
    pwSigmaMm[row] = epoch.factor * (method.countsDelayErrorOnly ? ztdSigmaMm[row] : Math.sqrt(varianceMm2));
    meanTemperatureK[row] = epoch.meanTemperatureK;
    zhdMm[row] = weather.zhdMm;
    pressureHpa[row] = weather.pressureHpa;
    temperatureK[row] = weather.temperatureK;
    metSource[row] = weather.metSource;
    flags[row] = epoch.flags;
  }
  return { conversion, timeMs, pwMm, pwSigmaMm, meanTemperatureK, zhdMm, pressureHpa, temperatureK, metSource, flags };
}

/** The accepted PW and the flags of `convertToPw`, in a fifth of the memory: all that statistics need. */
export function convertForStatistics(
  from: Ingredients,
  { source = DEFAULT_WEATHER.source, conversion = DEFAULT_WEATHER.conversion }: PwOptions = {},
): { values: Float64Array; flags: Uint32Array } {
  const epoch = new EpochWater(from, source, CONVERSIONS[conversion]);
  const [values, flags] = [new Float64Array(from.timeMs.length), new Uint32Array(from.timeMs.length)];
  for (let row = 0; row < values.length; row++) {
    epoch.moveTo(row);
    values[row] = epoch.flags & REJECTING_FLAGS ? NaN : epoch.pwMm;
    flags[row] = epoch.flags;
  }
  return { values, flags };
}

/** PW for statistics: NaN wherever a flag rejects the value. */
export function acceptedPwMm({ pwMm, flags }: Pick<PwSeries, "pwMm" | "flags">): Float64Array {
  const accepted = pwMm.slice();
  for (let row = 0; row < accepted.length; row++) if (flags[row] & REJECTING_FLAGS) accepted[row] = NaN;
  return accepted;
}
