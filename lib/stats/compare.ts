import { mean, ROUNDING_SHARE } from "./moments.js";
import { valueAt, type TimeSeries } from "./series.js";

/** The epochs at which two series both have a value. */
export interface Pairs {
  timeMs: Float64Array;
  values: Float64Array;
  reference: Float64Array;
}

/** Statistics of `values − reference`. */
export interface Comparison {
  n: number;
  bias: number;
  /** Undefined for a single pair. */
  deviation?: number;
  rms: number;
  min: number;
  max: number;
  /** Pearson's r. Undefined for fewer than three pairs, or when either side is constant. */
  correlation?: number;
  /** The least-squares line of the values on the reference, wherever there is a correlation. */
  line?: { slope: number; intercept: number };
}

/** Takes `series` at each epoch of `reference`, as `valueAt` does. With no tolerance, the epochs must be equal. */
export function pairSeries(series: TimeSeries, reference: TimeSeries, toleranceMs = 0): Pairs {
  const size = reference.timeMs.length;
  const pairs = { timeMs: new Float64Array(size), values: new Float64Array(size), reference: new Float64Array(size) };
  const sharesEpochs = series.timeMs === reference.timeMs && toleranceMs === 0;
  let n = 0;
  for (let row = 0; row < size; row++) {
    const value = sharesEpochs ? series.values[row] : valueAt(series, reference.timeMs[row], toleranceMs);
    if (!Number.isFinite(value) || !Number.isFinite(reference.values[row])) continue;
    pairs.timeMs[n] = reference.timeMs[row];
    pairs.values[n] = value;
    pairs.reference[n++] = reference.values[row];
  }
  return {
    timeMs: pairs.timeMs.subarray(0, n),
    values: pairs.values.subarray(0, n),
    reference: pairs.reference.subarray(0, n),
  };
}

/** Undefined when there is no pair. It makes no copy of the columns, which may hold years of epochs. */
export function comparePairs({ values, reference }: Pick<Pairs, "values" | "reference">): Comparison | undefined {
  const n = values.length;
  if (n === 0) return undefined;
  const [meanY, meanX] = [mean(values), mean(reference)];
  const bias = meanY - meanX;
  let [xx, xy, yy, scatter, min, max] = [0, 0, 0, 0, Infinity, -Infinity];
  for (let row = 0; row < n; row++) {
    const x = reference[row] - meanX;
    const y = values[row] - meanY;
    const difference = values[row] - reference[row];
    xx += x * x;
    xy += x * y;
    yy += y * y;
    scatter += (difference - bias) * (difference - bias);
    if (difference < min) min = difference;
    if (difference > max) max = difference;
  }
  const deviation = n < 2 ? undefined : Math.sqrt(scatter / (n - 1));
  const differences = { n, bias, deviation, rms: Math.sqrt(scatter / n + bias * bias), min, max };
  const isConstant = (squares: number, centre: number): boolean => squares <= ROUNDING_SHARE * n * centre * centre;
  if (n < 3 || isConstant(yy, meanY) || isConstant(xx, meanX)) return differences;
  const slope = xy / xx;
  const correlation = Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
  return { ...differences, correlation, line: { slope, intercept: meanY - slope * meanX } };
}

type Moments = Pick<Comparison, "n" | "bias" | "deviation">;

/** What `comparePairs` would give for the pairs of all the comparisons together. */
export function poolComparisons(comparisons: readonly Moments[]): Moments {
  const total = (of: (one: Moments) => number): number => comparisons.reduce((sum, one) => sum + of(one), 0);
  const n = total((one) => one.n);
  const bias = total((one) => one.n * one.bias) / n;
  const scatter = total((one) => (one.n - 1) * (one.deviation ?? 0) ** 2 + one.n * (one.bias - bias) ** 2);
  return { n, bias, deviation: n < 2 ? undefined : Math.sqrt(scatter / (n - 1)) };
}
