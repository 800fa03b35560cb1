// From a series to its verdict: find the steps, choose the seasons and the noise, and test the slope.
import {
  findChangePoints,
  type ChangePoint,
  type ChangePointOptions,
  type FoundChanges,
} from "../change-points/change-points.js";
import { studentEstimate, type Estimate } from "../distributions.js";
import { combineColumns } from "../least-squares.js";
import { dot } from "../moments.js";
import { only, type NoiseFit } from "../noise/fit-noise.js";
import type { StepValue } from "../series.js";
import { STEPS_PER_YEAR } from "../steps.js";
import { bestFit, offsetColumn, type BestFit, type ModelChoices } from "./best-fit.js";
import { offsetOnDay, offsetTerm, SLOPE, spanOf, withOffsets, type Offset, type Sample } from "./design.js";
import { directionOf, perYear, yearsNeeded, type Verdict } from "./verdict.js";

export interface JudgeOptions extends ModelChoices, ChangePointOptions {
  /** Whether to search for steps. True unless given. */
  findSteps?: boolean;
}

export interface Judgement {
  verdict: Verdict;
  changePoints: ChangePoint[];
  /** Undefined when no search was made. */
  searched?: FoundChanges["searched"];
  fit: BestFit;
  /** The steps that were sized against a reference, and taken from the values before the fit. */
  removedAt(t: number): number;
  /** The slope that the verdict would give under another noise model. */
  slopeUnder(noise: NoiseFit): Estimate;
}

interface Correction {
  sample: Sample;
  removedAt(t: number): number;
  /** What the doubt in the removed steps adds to the slope's error. */
  slopeError(fit: BestFit): number;
}

const uncorrected = (sample: Sample): Correction => ({ sample, removedAt: () => 0, slopeError: () => 0 });

/** A reference sizes a step far better than the series can, whose weather hides it. So that size is subtracted. */
function corrected(sample: Sample, accepted: ChangePoint[], sizing: BestFit): Correction {
  const offsets = accepted.map(({ timeMs }) => offsetOnDay(sample, timeMs));
  const removedAt = (t: number): number =>
    offsets.reduce((sum, offset, index) => sum + accepted[index].stepMm * offsetTerm(offset, t), 0);
  return {
    sample: { ...sample, values: sample.values.map((value, row) => value - removedAt(sample.t[row])) },
    removedAt,
    slopeError({ seasons: { ordinary } }) {
      const slopeWeights = combineColumns(ordinary.basis, ordinary.weights[SLOPE]);
      const tilt = (offset: Offset): number =>
        dot(
          slopeWeights,
          sample.t.map((t) => offsetTerm(offset, t)),
        );
      const factors: number[] = [];
      for (const sized of sizing.sample.offsets) {
        const offset = offsets.find(({ timeMs }) => timeMs === sized.timeMs);
        if (offset) factors[offsetColumn(sizing, sized)] = tilt(offset);
      }
      return sizing.errorOf(factors);
    },
  };
}

function allowFor(sample: Sample, accepted: ChangePoint[], found?: FoundChanges): Correction {
  if (found?.fit && found.searched === "differences") return corrected(sample, accepted, found.fit);
  const offsets = accepted.map(({ timeMs }) => offsetOnDay(sample, timeMs));
  return uncorrected(withOffsets(sample, offsets));
}

function slopeOf(fit: BestFit, alpha: number, noise: BestFit | NoiseFit = fit, addedError = 0): Estimate {
  const error = Math.hypot(noise.errorOf(only(SLOPE)), addedError);
  return perYear(studentEstimate(noise.coefficients[SLOPE], error, fit.seasons.ordinary.freedom, alpha), fit.sample.by);
}

/** `sample` holds the rows' values and the known steps. Undefined when they cannot determine a line. */
export function judge(
  rows: readonly StepValue[],
  sample: Sample,
  alpha: number,
  options: JudgeOptions,
): Judgement | undefined {
  const knownMs = sample.offsets.map(({ timeMs }) => timeMs);
  const found = options.findSteps === false ? undefined : findChangePoints(rows, knownMs, alpha, options);
  const accepted = found?.changePoints.filter(({ isAccepted }) => isAccepted) ?? [];
  const correction = allowFor(sample, accepted, found);
  const fit = bestFit(correction.sample, options);
  // Steps that were found among months can be too many for a few yearly values.
  if (!fit) return found && judge(rows, sample, alpha, { ...options, findSteps: false });

  const addedError = correction.slopeError(fit);
  const slopePerYear = slopeOf(fit, alpha, fit, addedError);
  const stepsMs = [...knownMs, ...accepted.map(({ timeMs }) => timeMs)].sort((a, b) => a - b);
  const stepless = stepsMs.length > 0 ? bestFit({ ...sample, offsets: [] }, options) : undefined;
  const steplessSlope = stepless && slopeOf(stepless, alpha);
  const noise = fit.noise?.name ?? "white";
  const verdict: Verdict = {
    model: fit.seasons.harmonics > 0 ? "seasonal" : "linear",
    direction: directionOf(slopePerYear, alpha),
    slopePerYear,
    allowsForAutocorrelation: noise !== "white",
    harmonics: fit.seasons.harmonics,
    noise,
    stepsMs,
    withoutSteps: steplessSlope && { direction: directionOf(steplessSlope, alpha), slopePerYear: steplessSlope },
    yearsNeeded: fit.noise && yearsNeeded(slopePerYear, spanOf(sample) / STEPS_PER_YEAR[sample.by], fit.noise, alpha),
  };
  return {
    verdict,
    changePoints: found?.changePoints ?? [],
    searched: found?.searched,
    fit,
    removedAt: correction.removedAt,
    slopeUnder: (rival) => slopeOf(fit, alpha, rival, addedError),
  };
}
