// What a sensor's own record shows, with no model to compare with.
import { MS_PER_HOUR } from "../../time/calendar.js";
import type { Samples } from "../assemble/resample.js";
import { FLAG } from "../flags.js";
import { flagJumps } from "./jumps.js";

const FEWEST_STUCK_SAMPLES = 4;
/** A sensor that prints whole units repeats itself this many times longer. */
const COARSE_SENSOR_FACTOR = 8;
const CHANGES_TO_JUDGE = 12;

function flagOutside({ values }: Samples, low: number, high: number, bit: number): Uint32Array {
  const flags = new Uint32Array(values.length);
  for (let row = 0; row < values.length; row++) if (values[row] < low || values[row] > high) flags[row] = bit;
  return flags;
}

/** From the changes next to a run of one value, since a record may join sensors that print differently. */
function printsWholeUnits(values: Float64Array, first: number, end: number): boolean {
  const smallestChange = (from: number, direction: 1 | -1): number => {
    const changes: number[] = [];
    for (let row = from; changes.length < CHANGES_TO_JUDGE && values[row + direction] !== undefined; row += direction) {
      if (values[row + direction] !== values[row]) changes.push(Math.abs(values[row + direction] - values[row]));
    }
    return Math.min(...changes);
  };
  return [smallestChange(first, -1), smallestChange(end - 1, 1)].some((step) => step > 0.45 && step < 1.4);
}

/** A run ends at a gap, in which the value may have been any other. */
function flagStuck({ timeMs, values }: Samples, hours: number, flags: Uint32Array, bit: number): void {
  const longestMs = hours * MS_PER_HOUR;
  for (let first = 0, end = 1; end <= values.length; end++) {
    if (values[end] === values[first] && timeMs[end] - timeMs[end - 1] <= longestMs) continue;
    const lengthMs = timeMs[end - 1] - timeMs[first];
    const isLong = end - first >= FEWEST_STUCK_SAMPLES && lengthMs >= longestMs;
    if (isLong && (lengthMs >= COARSE_SENSOR_FACTOR * longestMs || !printsWholeUnits(values, first, end))) {
      for (let row = first; row < end; row++) flags[row] |= bit;
    }
    first = end;
  }
}

export function screenPressure(samples: Samples): Uint32Array {
  const flags = flagOutside(samples, 300, 1100, FLAG.weather_impossible);
  flagStuck(samples, 6, flags, FLAG.pressure_stuck);
  flagJumps(samples, { atOnce: 4, perHour: 6 }, flags, FLAG.pressure_jump);
  return flags;
}

export function screenTemperature(samples: Samples): Uint32Array {
  const flags = flagOutside(samples, 180, 335, FLAG.weather_impossible);
  flagStuck(samples, 12, flags, FLAG.temperature_stuck);
  flagJumps(samples, { atOnce: 12, perHour: 12 }, flags, FLAG.temperature_jump);
  return flags;
}

/** Hygrometers read a little over 100 % in fog. */
export function screenHumidity(samples: Samples): Uint32Array {
  return flagOutside(samples, 0, 110, FLAG.humidity_impossible);
}
