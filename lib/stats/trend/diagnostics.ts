import { fitAr1 } from "../ar1.js";
import { autocorrelation, type Autocorrelation } from "../autocorrelation.js";
import { studentEstimate, type Estimate } from "../distributions.js";
import { durbinWatsonStatistic, durbinWatsonTest, type DurbinWatsonTest } from "../durbin-watson/durbin-watson.js";
import type { LeastSquaresFit } from "../least-squares.js";
import { dot, isRoundingNoise } from "../moments.js";
import { neweyWestError } from "../newey-west.js";
import { SLOPE, type Sample } from "./design.js";

/** What a model's residuals say about it. Slopes are per step. */
export interface Diagnostics {
  aic: number;
  bic: number;
  durbinWatson: DurbinWatsonTest;
  autocorrelation: Autocorrelation;
  neweyWest: { lag: number; slope: Estimate };
  /** Undefined when the values are too few to estimate φ. */
  ar1?: { phi: number; slope: Estimate };
}

/** Undefined when the fit is exact, or leaves a single degree of freedom. */
function testResiduals(fit: LeastSquaresFit, sample: Sample, alpha: number): DurbinWatsonTest | undefined {
  if (isRoundingNoise(fit.residuals, sample.values)) return undefined;
  return durbinWatsonTest(durbinWatsonStatistic(fit.residuals), fit, alpha);
}

/** The errors' variance counts as a parameter, as in R. */
export function informationCriteria({ residuals, coefficients }: LeastSquaresFit): { aic: number; bic: number } {
  const n = residuals.length;
  const deviance = n * (Math.log((2 * Math.PI * dot(residuals, residuals)) / n) + 1);
  const parameters = coefficients.length + 1;
  return { aic: deviance + 2 * parameters, bic: deviance + Math.log(n) * parameters };
}

export function diagnose(fit: LeastSquaresFit, sample: Sample, alpha: number): Diagnostics | undefined {
  const durbinWatson = testResiduals(fit, sample, alpha);
  if (!durbinWatson) return undefined;
  const { lag, standardError } = neweyWestError(fit, SLOPE);
  const ar1 = fitAr1(fit, sample.t, SLOPE);
  return {
    ...informationCriteria(fit),
    durbinWatson,
    autocorrelation: autocorrelation(fit.residuals, alpha),
    neweyWest: { lag, slope: studentEstimate(fit.coefficients[SLOPE], standardError, fit.freedom, alpha) },
    ar1: ar1 && { phi: ar1.phi, slope: studentEstimate(ar1.value, ar1.standardError, fit.freedom, alpha) },
  };
}
