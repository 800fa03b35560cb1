/**
 * Each p-value adjusted for the many that are tested (Benjamini and Hochberg 1995). Of those then under α, a share of
 * at most α is expected to be chance, also where neighbouring stations share their weather. NaN is no test.
 */
export function adjustedForMany(pValues: readonly number[]): number[] {
  const descending = [...pValues.keys()].filter((at) => pValues[at] >= 0).sort((a, b) => pValues[b] - pValues[a]);
  const adjusted = pValues.map(() => NaN);
  let least = 1;
  descending.forEach((at, larger) => {
    adjusted[at] = least = Math.min(least, (pValues[at] * descending.length) / (descending.length - larger));
  });
  return adjusted;
}
