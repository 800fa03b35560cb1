import { studentEstimate, type Estimate } from "../distributions.js";
import { centred, dot } from "../moments.js";
import { traceCurve, type CurvePoint } from "./curve.js";
import { fitSample, MODEL_HARMONICS, SLOPE, termNames, type ModelName, type Sample } from "./design.js";
import { diagnose, type Diagnostics } from "./diagnostics.js";
import { heldOutError, type HeldOutError } from "./held-out.js";

interface Coefficient extends Estimate {
  /** intercept, slope, annualCos, annualSin, semiannualCos, semiannualSin or step. */
  term: string;
  /** A step's date. */
  timeMs?: number;
}

/** One model, by ordinary least squares. The slope is per step, and the intercept lies one step before the first value. */
export interface TrendModel {
  name: ModelName;
  slope: Estimate;
  coefficients: Coefficient[];
  rSquared: number;
  residualDeviation: number;
  heldOut?: HeldOutError;
  /** Undefined when the fit is exact, or has only one value more than it has terms. */
  diagnostics?: Diagnostics;
  fitted: CurvePoint[];
  forecast: CurvePoint[];
}

/** For values that vary. Undefined when they cannot determine the model's terms. */
export function fitModel(
  name: ModelName,
  sample: Sample,
  alpha: number,
  forecastSteps: number,
): TrendModel | undefined {
  const fit = fitSample(MODEL_HARMONICS[name], sample);
  if (!fit) return undefined;
  const terms = termNames(name, sample);
  const firstOffset = terms.length - sample.offsets.length;
  const estimates = fit.coefficients.map((value, j) =>
    studentEstimate(value, fit.residualDeviation * Math.hypot(...fit.weights[j]), fit.freedom, alpha),
  );
  const departures = centred(sample.values);
  const diagnostics = diagnose(fit, sample, alpha);
  return {
    name,
    slope: estimates[SLOPE],
    coefficients: estimates.map((estimate, j) => ({
      term: terms[j],
      ...(j >= firstOffset && { timeMs: sample.offsets[j - firstOffset].timeMs }),
      ...estimate,
    })),
    rSquared: Math.max(0, 1 - dot(fit.residuals, fit.residuals) / dot(departures, departures)),
    residualDeviation: fit.residualDeviation,
    heldOut: heldOutError(name, sample),
    diagnostics,
    ...traceCurve(name, sample, fit, { alpha, phi: diagnostics?.ar1?.phi ?? 0, forecastSteps }),
  };
}
