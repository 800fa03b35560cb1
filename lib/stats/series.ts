import { lastIndexAtOrBefore } from "../time/search.js";

/** Columns ascending in time (Unix milliseconds), with NaN for a missing value. */
export interface TimeSeries {
  timeMs: Float64Array;
  values: ArrayLike<number>;
}

/** One day, month or year, named by its start. A gap's value is NaN. */
export interface StepValue {
  timeMs: number;
  value: number;
}

/**
 * The series at a time: interpolated when the epochs on both sides are within the tolerance, else the one that is,
 * else NaN.
 */
export function valueAt(series: TimeSeries, atMs: number, toleranceMs: number): number {
  return valueAfterRow(series, lastIndexAtOrBefore(series.timeMs, atMs), atMs, toleranceMs);
}

/** `valueAt` for times that mostly ascend: it walks on from the last one, which is quicker than a search. */
export function valueWalker(series: TimeSeries, toleranceMs: number): (atMs: number) => number {
  const { timeMs } = series;
  let before = -1;
  return (atMs) => {
    if (before < 0 || timeMs[before] > atMs) before = lastIndexAtOrBefore(timeMs, atMs);
    while (before + 1 < timeMs.length && timeMs[before + 1] <= atMs) before++;
    return valueAfterRow(series, before, atMs, toleranceMs);
  };
}

function valueAfterRow({ timeMs, values }: TimeSeries, before: number, atMs: number, toleranceMs: number): number {
  const after = before + 1;
  const hasBefore = before >= 0 && atMs - timeMs[before] <= toleranceMs && Number.isFinite(values[before]);
  const hasAfter = after < timeMs.length && timeMs[after] - atMs <= toleranceMs && Number.isFinite(values[after]);
  if (!hasBefore) return hasAfter ? values[after] : NaN;
  if (!hasAfter) return values[before];
  const share = (atMs - timeMs[before]) / (timeMs[after] - timeMs[before]);
  return values[before] + share * (values[after] - values[before]);
}

/** Rows, such as those of `aggregate`, as columns. */
export function toTimeSeries(rows: readonly StepValue[]): TimeSeries {
  return { timeMs: Float64Array.from(rows, (row) => row.timeMs), values: Float64Array.from(rows, (row) => row.value) };
}
