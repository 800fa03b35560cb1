import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../time/calendar.js";

/** How long weather is taken to stay as it was last seen. */
export const HOLD_MS = 30 * MS_PER_MINUTE;

/** Ascending in time, with no missing value. */
export interface Samples {
  timeMs: Float64Array;
  values: Float64Array;
  flags?: Uint32Array;
}

export interface GapLimits {
  /** The longest gap to interpolate across. */
  gapMs: number;
  /** How far a value is held into a longer gap, or beyond the ends. */
  holdMs: number;
}

export function presentSamples(timeMs: Float64Array, values: Float64Array): Samples {
  if (values.length === timeMs.length && !values.some(Number.isNaN)) return { timeMs, values };
  const present = { timeMs: new Float64Array(values.length), values: new Float64Array(values.length) };
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    present.timeMs[count] = timeMs[row];
    present.values[count++] = values[row];
  }
  return { timeMs: present.timeMs.subarray(0, count), values: present.values.subarray(0, count) };
}

/** Three hours, or up to six for a series that is usually that sparse, as synoptic reports are. */
export function longestBridgeMs(timeMs: Float64Array): number {
  for (let hours = 3; hours < 6; hours++) {
    let bridged = 0;
    for (let row = 1; row < timeMs.length; row++) if (timeMs[row] - timeMs[row - 1] <= hours * MS_PER_HOUR) bridged++;
    if (2 * bridged >= timeMs.length - 1) return hours * MS_PER_HOUR;
  }
  return 6 * MS_PER_HOUR;
}

/** Linear interpolation at ascending times; NaN past the limits. A value carries the flags of the samples it comes from. */
export function resample(samples: Samples, atMs: Float64Array, limits: GapLimits): Omit<Samples, "timeMs"> {
  const { timeMs, values, flags } = samples;
  const result = { values: new Float64Array(atMs.length), flags: flags && new Uint32Array(atMs.length) };
  // Beyond the ends the gap is infinite, and is not bridged even without a limit.
  const longestMs = Math.min(limits.gapMs, Number.MAX_VALUE);
  let after = 0;
  for (let row = 0; row < atMs.length; row++) {
    while (after < timeMs.length && timeMs[after] <= atMs[row]) after++;
    const sinceMs = after > 0 ? atMs[row] - timeMs[after - 1] : Infinity;
    const untilMs = after < timeMs.length ? timeMs[after] - atMs[row] : Infinity;
    if (sinceMs > 0 && sinceMs + untilMs <= longestMs) {
      result.values[row] = values[after - 1] + ((values[after] - values[after - 1]) * sinceMs) / (sinceMs + untilMs);
      if (flags && result.flags) result.flags[row] = flags[after - 1] | flags[after];
    } else if (Math.min(sinceMs, untilMs) <= limits.holdMs) {
      const nearest = sinceMs <= untilMs ? after - 1 : after;
      result.values[row] = values[nearest];
      if (flags && result.flags) result.flags[row] = flags[nearest];
    } else result.values[row] = NaN;
  }
  return result;
}

/** Interpolates standard deviations linearly in variance. */
export function resampleSigma({ timeMs, values }: Samples, atMs: Float64Array, limits: GapLimits): Float64Array {
  return resample({ timeMs, values: values.map((sigma) => sigma * sigma) }, atMs, limits).values.map(Math.sqrt);
}

/** The multiples of an interval, counted from each midnight, that fall on an epoch or in a gap of at most `gapMs`. */
export function regularEpochs(timeMs: Float64Array, intervalMs: number, gapMs: number): Float64Array {
  const firstFrom = (fromMs: number): number => {
    const midnightMs = Math.floor(fromMs / MS_PER_DAY) * MS_PER_DAY;
    return midnightMs + Math.min(Math.ceil((fromMs - midnightMs) / intervalMs) * intervalMs, MS_PER_DAY);
  };
  const epochs: number[] = [];
  for (let row = 0; row < timeMs.length; row++) {
    const endMs = timeMs[row + 1] - timeMs[row] <= gapMs ? timeMs[row + 1] : timeMs[row] + 1;
    for (let atMs = firstFrom(timeMs[row]); atMs < endMs; atMs = firstFrom(atMs + 1)) epochs.push(atMs);
  }
  return Float64Array.from(epochs);
}
