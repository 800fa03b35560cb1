// Where the level may have jumped, supposing independent errors. That finds too many places, which are then weeded.
import { withTerm, type LeastSquaresFit } from "../least-squares.js";
import { dot, isRoundingNoise } from "../moments.js";
import { offsetTerm, timeOfStep, type Offset, type Sample } from "../trend/design.js";

/** A shorter stretch is an outlier rather than a level. */
const SHORTEST_SEGMENT = { day: 15, month: 3, year: 3 };
const MOST_CANDIDATES = 12;
const VALUES_PER_CANDIDATE = 10;
/** In −2 log likelihood. It is low, since the first step of a pair that goes up and comes back gains little alone. */
const LEAST_GAIN = 6;

/** A sample, and its fit with the line, the seasons and the known steps. */
export interface Baseline {
  sample: Sample;
  ordinary: LeastSquaresFit;
}

/** The steps' coefficients come last, in the order given. */
export function fitWithSteps({ sample, ordinary }: Baseline, steps: readonly Offset[]): LeastSquaresFit | undefined {
  const termOf = (step: Offset): Float64Array => sample.t.map((t) => offsetTerm(step, t));
  return steps.reduce<LeastSquaresFit | undefined>((fit, step) => fit && withTerm(fit, termOf(step)), ordinary);
}

/** The offset that takes most from the sum of squares, with every other term fitted anew. One pass tries them all. */
function nextOffset(baseline: Baseline, found: readonly Offset[]): { offset?: Offset; gain: number } {
  const { sample } = baseline;
  const fit = fitWithSteps(baseline, found);
  if (!fit || isRoundingNoise(fit.residuals, sample.values)) return { gain: 0 };
  const [{ basis, residuals }, { t, offsets, by }] = [fit, sample];
  const edges = [0, t.length, ...[...offsets, ...found].map((offset) => t.findIndex((step) => step >= offset.t))];
  const basisSums = new Float64Array(basis.length);
  let [residualSum, bestRow, bestFall] = [0, 0, 0];
  for (let row = t.length - 1; row > 0; row--) {
    residualSum += residuals[row];
    for (let j = 0; j < basis.length; j++) basisSums[j] += basis[j][row];
    const unexplained = t.length - row - dot(basisSums, basisSums);
    const fall = unexplained > 1e-6 ? residualSum ** 2 / unexplained : 0;
    if (fall > bestFall && edges.every((edge) => Math.abs(edge - row) >= SHORTEST_SEGMENT[by]))
      [bestRow, bestFall] = [row, fall];
  }
  const gain = -t.length * Math.log(Math.max(0, 1 - bestFall / dot(residuals, residuals)));
  return { gain, offset: bestRow > 0 ? { t: t[bestRow], timeMs: timeOfStep(sample, t[bestRow]) } : undefined };
}

/** Moves each offset to its best place given the others: one that was found early may have stood for two. */
export function relocate(baseline: Baseline, found: readonly Offset[]): Offset[] {
  const moved = [...found];
  for (const index of moved.keys())
    moved[index] = nextOffset(baseline, moved.toSpliced(index, 1)).offset ?? moved[index];
  return moved;
}

export function candidateOffsets(baseline: Baseline): Offset[] {
  const found: Offset[] = [];
  while (found.length < Math.min(MOST_CANDIDATES, Math.floor(baseline.sample.t.length / VALUES_PER_CANDIDATE))) {
    const { offset, gain } = nextOffset(baseline, found);
    if (!offset || gain < LEAST_GAIN) break;
    found.push(offset);
  }
  return relocate(baseline, found);
}
