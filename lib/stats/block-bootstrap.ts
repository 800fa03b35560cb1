// One day's weather resembles the next, so intervals come from resampling whole blocks of time (Carlstein 1986).
import { ascending, quantileSorted, randomLcg } from "d3";
import type { Interval } from "./distributions.js";

/** What one value adds to a ratio of sums. A mean has a denominator of 1 for each value. */
export interface RatioTerm {
  block: number;
  numerator: number;
  denominator: number;
}

export interface ResampledRatio {
  value: number;
  /** NaN when the values lie in too few blocks. */
  interval: Interval;
  count: number;
}

const RESAMPLES = 1000;
const FEWEST_BLOCKS = 5;
/** Fixed, so that the same data give the same interval. */
const SEED = 1;

export function resampledRatio(terms: readonly RatioTerm[], alpha: number): ResampledRatio {
  const byBlock = new Map<number, RatioTerm>();
  for (const { block, numerator, denominator } of terms) {
    const sums = byBlock.get(block) ?? { block, numerator: 0, denominator: 0 };
    sums.numerator += numerator;
    sums.denominator += denominator;
    byBlock.set(block, sums);
  }
  const blocks = [...byBlock.values()];
  const ratio = (draw: (index: number) => number): number => {
    let [above, below] = [0, 0];
    for (let index = 0; index < blocks.length; index++) {
      const { numerator, denominator } = blocks[draw(index)];
      above += numerator;
      below += denominator;
    }
    return above / below;
  };
  const [value, count] = [ratio((index) => index), terms.length];
  if (blocks.length < FEWEST_BLOCKS) return { value, count, interval: [NaN, NaN] };
  const random = randomLcg(SEED);
  const ratios = Array.from({ length: RESAMPLES }, () => ratio(() => Math.floor(random() * blocks.length))).sort(
    ascending,
  );
  const at = (share: number): number => quantileSorted(ratios, share) ?? NaN;
  return { value, count, interval: [at(alpha / 2), at(1 - alpha / 2)] };
}
