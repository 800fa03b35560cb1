// Slow noise wanders in ways that look like steps. A step stays only if it explains the series better than that does.
import { isRoundingNoise } from "../moments.js";
import { fitNoise, only } from "../noise/fit-noise.js";
import type { Offset } from "../trend/design.js";
import { fitWithSteps, type Baseline } from "./candidates.js";

/**
 * What a step must gain in BIC, in units of ln n, to pay for having tried every date. It is set on simulated series
 * with no step, so that even under flicker noise few get one.
 */
const STEP_PENALTY = 3;
/** A free power law would cost ten times as much, and would take real steps for a random walk. */
const COMPARED_NOISES = ["white", "ar1", "flicker-white"] as const;

interface Trial {
  /** Under the noise that suits these steps best. */
  bic: number;
  /** Each step's size over its error. */
  clarity: number[];
}

function trial(baseline: Baseline, steps: Offset[]): Trial {
  const { sample } = baseline;
  const ordinary = fitWithSteps(baseline, steps);
  if (!ordinary) return { bic: Infinity, clarity: steps.map(() => 0) };
  const columns = steps.map((_, index) => baseline.ordinary.coefficients.length + index);
  if (isRoundingNoise(ordinary.residuals, sample.values))
    return { bic: -Infinity, clarity: columns.map((column) => Math.abs(ordinary.coefficients[column])) };

  const regression = { ordinary, t: sample.t };
  const fit = COMPARED_NOISES.map((name) => fitNoise(regression, name, "full"))
    // Taking out steps leaves residuals that alternate, which must not count in the steps' favour.
    .filter(({ phi = 0 }) => phi >= 0)
    .reduce((best, next) => (next.bic < best.bic ? next : best));
  return {
    bic: fit.bic,
    clarity: columns.map((column) => Math.abs(fit.coefficients[column]) / fit.errorOf(only(column))),
  };
}

/** Drops the least clear step again and again, and returns the set on that path with the best penalised likelihood. */
export function weed(
  baseline: Baseline,
  candidates: Offset[],
  settle: (steps: Offset[]) => Offset[] = (steps) => steps,
): Offset[] {
  if (candidates.length === 0) return [];
  const penalty = STEP_PENALTY * Math.log(baseline.sample.t.length);
  let best = { steps: candidates, score: Infinity };
  for (let steps = candidates; ;) {
    const { bic, clarity } = trial(baseline, steps);
    const score = bic + penalty * steps.length;
    if (score <= best.score) best = { steps, score };
    if (steps.length === 0) return best.steps;
    steps = settle(steps.toSpliced(clarity.indexOf(Math.min(...clarity)), 1));
  }
}
