// One day's weather resembles the next, so intervals come from resampling whole blocks of time (Carlstein 1986).
import { quantileSorted, randomLcg, sum } from "d3";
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

let draws = new Float64Array();

/** The seed's numbers from 0 to 1. Every interval uses the same ones, and drawing them was most of its work. */
function uniformDraws(count: number): Float64Array {
  if (draws.length >= count) return draws;
  const random = randomLcg(SEED);
  draws = new Float64Array(2 * count);
  for (let index = 0; index < draws.length; index++) draws[index] = random();
  return draws;
}

function resampledRatios(blocks: readonly RatioTerm[]): Float64Array {
  const count = blocks.length;
  const numerators = Float64Array.from(blocks, ({ numerator }) => numerator);
  const denominators = Float64Array.from(blocks, ({ denominator }) => denominator);
  const uniform = uniformDraws(RESAMPLES * count);
  return new Float64Array(RESAMPLES).map((_, resample) => {
    let above = 0;
    let below = 0;
    for (let draw = resample * count; draw < (resample + 1) * count; draw++) {
      const block = Math.floor(uniform[draw] * count);
      above += numerators[block];
      below += denominators[block];
    }
    return above / below;
  });
}

export function resampledRatio(terms: readonly RatioTerm[], alpha: number): ResampledRatio {
  const byBlock = new Map<number, RatioTerm>();
  for (const { block, numerator, denominator } of terms) {
    const sums = byBlock.get(block) ?? { block, numerator: 0, denominator: 0 };
    sums.numerator += numerator;
    sums.denominator += denominator;
    byBlock.set(block, sums);
  }
  const blocks = [...byBlock.values()];
  const value = sum(blocks, (block) => block.numerator) / sum(blocks, (block) => block.denominator);
  const count = terms.length;
  if (blocks.length < FEWEST_BLOCKS) return { value, count, interval: [NaN, NaN] };
  const ratios = Array.from(resampledRatios(blocks).sort());
  const at = (share: number): number => quantileSorted(ratios, share) ?? NaN;
  return { value, count, interval: [at(alpha / 2), at(1 - alpha / 2)] };
}
