// Weather from files, brought to the antenna's height and the delays' epochs.
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { screenHumidity, screenPressure, screenTemperature } from "../screening/sensors.js";
import type { WeatherSeries } from "../series.js";
import { LAPSE_RATE_K_PER_M, pressureRatio } from "../standard-atmosphere.js";
import { HOLD_MS, longestBridgeMs, presentSamples, resample, type Samples } from "./resample.js";
import { concatenate, gather, stitch } from "./stitch.js";

export interface Antenna extends Geodetic {
  /** Above sea level. */
  altitudeM: number;
}

type Quantity = "pressureHpa" | "temperatureK" | "humidityPercent" | "meanTemperatureK" | "zhdMm";

const SCREENS: Partial<Record<Quantity, (samples: Samples) => Uint32Array>> = {
  pressureHpa: screenPressure,
  temperatureK: screenTemperature,
  humidityPercent: screenHumidity,
};

/** The files of one instrument, ascending, each starting where the one before has ended. */
export type Sensor = WeatherSeries[];

/** Files that overlap, or stand at different heights, are different sensors, and are never interleaved. */
export function groupBySensor(series: WeatherSeries[]): Sensor[] {
  const sensors: Sensor[] = [];
  const withData = series.filter(({ timeMs }) => timeMs.length > 0);
  for (const next of withData.sort((a, b) => a.timeMs[0] - b.timeMs[0])) {
    const continued = sensors.find((files) => {
      const { timeMs, sensorHeight } = files[files.length - 1];
      return timeMs[timeMs.length - 1] <= next.timeMs[0] && sensorHeight?.heightM === next.sensorHeight?.heightM;
    });
    if (continued) continued.push(next);
    else sensors.push([next]);
  }
  return sensors;
}

/** How far the antenna is above the sensor. */
export function riseM({ sensorHeight }: WeatherSeries, antenna?: Antenna): number {
  if (!sensorHeight || !antenna) return 0;
  return (sensorHeight.above === "sea-level" ? antenna.altitudeM : antenna.heightM) - sensorHeight.heightM;
}

function reduce(quantity: Quantity, values: Float64Array, byM: number): Float64Array {
  if (byM === 0) return values;
  const ratio = pressureRatio(byM);
  if (quantity === "pressureHpa") return values.map((pressureHpa) => pressureHpa * ratio);
  return quantity === "temperatureK" ? values.map((temperatureK) => temperatureK - LAPSE_RATE_K_PER_M * byM) : values;
}

/** The weather inside delay files is at the wanted epochs already, and then needs no times of its own. */
function joinedSamples(files: Sensor, parts: (Float64Array | undefined)[], atMs: Float64Array): Samples {
  const times = files.map(({ timeMs }) => timeMs);
  let row = 0;
  if (times.every((timeMs) => timeMs.every((ms) => ms === atMs[row++])) && row === atMs.length) {
    return { timeMs: atMs, values: concatenate(times, parts) };
  }
  const rows = stitch(times);
  return { timeMs: rows.timeMs, values: gather(rows, parts) };
}

/**
 * Returns a reader of quantities at the given epochs, each value from the first sensor that has one. With `flags`, the
 * sensors are screened at their own rate, and each row receives the flags of the samples that it uses.
 */
export function weatherSampler(
  sensors: Sensor[],
  atMs: Float64Array,
  antenna?: Antenna,
  flags?: Uint32Array,
): (quantity: Quantity) => Float64Array | undefined {
  return (quantity) => {
    let column: Float64Array | undefined;
    for (const files of sensors) {
      const parts = files.map((file) => file[quantity]);
      if (!parts.some((part) => part?.some(Number.isFinite))) continue;
      const rows = joinedSamples(files, parts, atMs);
      const samples = presentSamples(rows.timeMs, rows.values);
      if (flags) samples.flags = SCREENS[quantity]?.(samples);
      const found =
        samples.timeMs === atMs
          ? samples
          : resample(samples, atMs, { gapMs: longestBridgeMs(rows.timeMs), holdMs: HOLD_MS });
      const values = reduce(quantity, found.values, riseM(files[0], antenna));
      if (!values.some(Number.isFinite)) continue;
      const isFirst = !column;
      // Later sensors fill its gaps, which must not change the first one's files.
      column ??= sensors.length > 1 ? values.slice() : values;
      for (let row = 0; row < values.length; row++) {
        if (Number.isNaN(values[row]) || (!isFirst && !Number.isNaN(column[row]))) continue;
        column[row] = values[row];
        if (flags && found.flags) flags[row] |= found.flags[row];
      }
    }
    return column;
  };
}
