import { dot } from "../moments.js";
import { STEPS_PER_YEAR } from "../steps.js";
import { designRow, firstRowsOf, fitSample, MODEL_HARMONICS, type ModelName, type Sample } from "./design.js";

export interface HeldOutError {
  /** How many values were held out. */
  n: number;
  rmse: number;
}

/**
 * Refits without the last quarter of the values, or the last year's worth if that is less, and forecasts them.
 * Undefined when the rest cannot carry the model.
 */
export function heldOutError(model: ModelName, sample: Sample): HeldOutError | undefined {
  const { t, values, by } = sample;
  const n = Math.floor(Math.min(t.length / 4, STEPS_PER_YEAR[by]));
  const kept = t.length - n;
  const training = firstRowsOf(sample, kept);
  const fit = n > 0 && fitSample(MODEL_HARMONICS[model], training);
  if (!fit) return undefined;
  const errors = t
    .subarray(kept)
    .map((step, row) => values[kept + row] - dot(designRow(MODEL_HARMONICS[model], training, step), fit.coefficients));
  return { n, rmse: Math.sqrt(dot(errors, errors) / n) };
}
