/** The standard deviation of normal errors, over the median of their sizes. */
export const SIGMA_PER_MEDIAN_DEVIATION = 1.4826;

/** The two middle ones of the values that are not NaN, which sorting puts last. */
function middlePair(values: ArrayLike<number>): [lower: number, upper: number] {
  const sorted = new Float64Array(values).sort();
  const count = sorted.findLastIndex((value) => !Number.isNaN(value)) + 1;
  return [sorted[(count - 1) >> 1] ?? NaN, sorted[count >> 1] ?? NaN];
}

/** Of the values that are present; NaN when none is. */
export function median(values: ArrayLike<number>): number {
  const [lower, upper] = middlePair(values);
  return (lower + upper) / 2;
}

/** A median that is one of the values: of two in the middle, the greater. */
export function middleValue(values: ArrayLike<number>): number {
  return middlePair(values)[1];
}
