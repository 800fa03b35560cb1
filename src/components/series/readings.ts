import { median, pairs } from "npm:d3";

export interface Reading {
  timeMs: number;
  value: number;
  /** One standard deviation; NaN when unknown. */
  sigma: number;
}

/** A pause of more than this many usual intervals is a gap, which a line must not bridge. */
const GAP_INTERVALS = 2.5;

/** Columns as rows to draw, with an empty row in each gap. */
export function readings(timeMs: Float64Array, values: ArrayLike<number>, sigmas?: ArrayLike<number>): Reading[] {
  const gapMs = GAP_INTERVALS * (median(pairs(timeMs, (earlier, later) => later - earlier)) ?? Infinity);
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
