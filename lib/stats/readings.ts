// A series as rows to draw.
import { median } from "./median.js";
import type { StepValue } from "./series.js";

export interface Reading extends StepValue {
  /** One standard deviation; NaN when unknown. */
  sigma: number;
}

/** A pause of more than this many usual intervals is a gap, which a line must not bridge. */
const GAP_INTERVALS = 2.5;

/** Columns as rows, with an empty row in each gap. */
export function readings(timeMs: Float64Array, values: ArrayLike<number>, sigmas?: ArrayLike<number>): Reading[] {
  const gapMs = GAP_INTERVALS * median(timeMs.subarray(1).map((time, row) => time - timeMs[row]));
  const rows: Reading[] = [];
  timeMs.forEach((time, row) => {
    if (time - timeMs[row - 1] > gapMs) rows.push({ timeMs: (time + timeMs[row - 1]) / 2, value: NaN, sigma: NaN });
    rows.push({ timeMs: time, value: values[row], sigma: sigmas?.[row] ?? NaN });
  });
  return rows;
}

export function hasValue(row: { value: number }): boolean {
  return Number.isFinite(row.value);
}

/**
 * Rows that draw the same line as all of them do: the least and the greatest of each run that shares a column of
 * pixels. A run with no value keeps one row, so that its gap shows.
 */
export function thinned<Row>(
  rows: readonly Row[],
  columns: number,
  value = (row: Row): number => (row as StepValue).value,
): readonly Row[] {
  const runLength = Math.floor(rows.length / columns);
  if (runLength <= 2) return rows;
  const kept: Row[] = [];
  for (let start = 0; start < rows.length; start += runLength) {
    let [low, high, least, greatest] = [start, start, Infinity, -Infinity];
    for (let index = start; index < Math.min(start + runLength, rows.length); index++) {
      const own = value(rows[index]);
      if (own < least) [low, least] = [index, own];
      if (own > greatest) [high, greatest] = [index, own];
    }
    kept.push(rows[Math.min(low, high)]);
    if (low !== high) kept.push(rows[Math.max(low, high)]);
  }
  return kept;
}
