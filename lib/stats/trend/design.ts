import { fitLeastSquares, type LeastSquaresFit } from "../least-squares.js";
import type { StepValue } from "../series.js";
import { firstIndexAfter, stepIndex, STEPS_PER_YEAR, stepStartMs, type Step } from "../steps.js";

export type ModelName = "linear" | "seasonal";

/** The number of annual harmonics in each of the two fixed models. */
export const MODEL_HARMONICS: Record<ModelName, number> = { linear: 0, seasonal: 2 };

/** A jump in the level on a date, which starts at step `t`. */
export interface Offset {
  timeMs: number;
  t: number;
  /** How much of step `t` comes after the jump. All of it unless given. */
  share?: number;
}

/** The values that a model is fitted to. `t` is 1 at the first of them, and gaps keep their place. */
export interface Sample {
  by: Step;
  /** The `stepIndex` of t = 0. */
  origin: number;
  t: Float64Array;
  values: Float64Array;
  offsets: Offset[];
}

/** The slope's place among the coefficients. */
export const SLOPE = 1;
const SEASONAL_TERMS = ["annualCos", "annualSin", "semiannualCos", "semiannualSin"];

/** An offset can be estimated only with values between it and the one before, and after it. */
function estimableOffsets(offsets: Offset[], t: Float64Array): Offset[] {
  const firstRows = offsets.map((offset) => t.findIndex((step) => step >= offset.t));
  return offsets.filter((_, index) => firstRows[index] > 0 && firstRows.indexOf(firstRows[index]) === index);
}

/** The same values with more offsets. Of two at one step, the one that was there stays. */
export function withOffsets(sample: Sample, more: readonly Offset[]): Sample {
  const offsets = estimableOffsets([...sample.offsets, ...more], sample.t);
  return { ...sample, offsets: offsets.sort((a, b) => a.t - b.t) };
}

/** For a jump whose very day is known: the step that holds it takes its share. */
export function offsetOnDay({ by, origin }: Sample, timeMs: number): Offset {
  const index = stepIndex(timeMs, by);
  const [startMs, endMs] = [stepStartMs(index, by), stepStartMs(index + 1, by)];
  return { timeMs, t: index - origin, share: (endMs - timeMs) / (endMs - startMs) };
}

export const offsetTerm = ({ t: first, share = 1 }: Offset, t: number): number =>
  t === first ? share : Number(t > first);

export const timeOfStep = ({ by, origin }: Sample, t: number): number => stepStartMs(origin + t, by);

export function sampleOf(rows: readonly StepValue[], by: Step, stepsMs: readonly number[] = []): Sample {
  const known = rows.filter((row) => Number.isFinite(row.value));
  const origin = known.length === 0 ? 0 : stepIndex(known[0].timeMs, by) - 1;
  const t = new Float64Array(known.map((row) => stepIndex(row.timeMs, by) - origin));
  if (t.some((step, row) => row > 0 && !(step > t[row - 1])))
    throw new RangeError(`The rows must be ascending, with at most one in each ${by}. Aggregate them first.`);
  const offsets = stepsMs
    .toSorted((a, b) => a - b)
    .map((timeMs) => ({ timeMs, t: firstIndexAfter(timeMs, by) - origin }));
  return {
    by,
    origin,
    t,
    values: new Float64Array(known.map((row) => row.value)),
    offsets: estimableOffsets(offsets, t),
  };
}

export function firstRowsOf(sample: Sample, count: number): Sample {
  const t = sample.t.subarray(0, count);
  return { ...sample, t, values: sample.values.subarray(0, count), offsets: estimableOffsets(sample.offsets, t) };
}

/** 365 days are a year too. */
const YEAR_TOLERANCE = 0.002;

export function spansYears(sample: Sample, years: number): boolean {
  return spanOf(sample) / STEPS_PER_YEAR[sample.by] >= years - YEAR_TOLERANCE;
}

/** The steps from the first value to the last, gaps included. */
export function spanOf({ t }: Sample): number {
  return t.at(-1) ?? 0;
}

export function termNames(model: ModelName, { offsets }: Sample): string[] {
  return ["intercept", "slope", ...(model === "seasonal" ? SEASONAL_TERMS : []), ...offsets.map(() => "step")];
}

/** The level, the slope, the harmonics of the year, and the offsets. */
export function designRow(harmonics: number, { by, offsets }: Sample, t: number): number[] {
  const row = [1, t];
  const angle = (2 * Math.PI * t) / STEPS_PER_YEAR[by];
  for (let harmonic = 1; harmonic <= harmonics; harmonic++) {
    row.push(Math.cos(harmonic * angle));
    // The sixth sine is zero in every month.
    if (2 * harmonic !== STEPS_PER_YEAR[by]) row.push(Math.sin(harmonic * angle));
  }
  for (const offset of offsets) row.push(offsetTerm(offset, t));
  return row;
}

export function fitSample(harmonics: number, sample: Sample): LeastSquaresFit | undefined {
  if (2 * harmonics > STEPS_PER_YEAR[sample.by]) return undefined;
  return fitLeastSquares(
    Array.from(sample.t, (t) => designRow(harmonics, sample, t)),
    sample.values,
  );
}
