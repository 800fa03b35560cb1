import { coordinateCovariance } from "../ar1.js";
import { around, criticalT, type Interval } from "../distributions.js";
import { rowInBasis, type LeastSquaresFit } from "../least-squares.js";
import { dot } from "../moments.js";
import { stepStartMs } from "../steps.js";
import { designRow, MODEL_HARMONICS, spanOf, type ModelName, type Sample } from "./design.js";

export interface CurvePoint {
  timeMs: number;
  fit: number;
  /** Where the fit itself lies, allowing for positive AR(1) autocorrelation. */
  confidence: Interval;
  /** Where one new value would lie, for independent errors. */
  prediction: Interval;
  /** NaN in a gap and in the forecast. */
  value: number;
  residual: number;
}

interface CurveOptions {
  alpha: number;
  phi: number;
  forecastSteps: number;
}

/** The model at every step from the first value to the last, and at the steps after it. */
export function traceCurve(
  model: ModelName,
  sample: Sample,
  fit: LeastSquaresFit,
  { alpha, phi, forecastSteps }: CurveOptions,
): { fitted: CurvePoint[]; forecast: CurvePoint[] } {
  const span = spanOf(sample);
  const reach = criticalT(alpha, fit.freedom) * fit.residualDeviation;
  const covariance = coordinateCovariance(fit.basis, sample.t, Math.max(phi, 0));
  const values = new Float64Array(span + forecastSteps).fill(NaN);
  sample.t.forEach((t, row) => (values[t - 1] = sample.values[row]));
  const points = Array.from(values, (value, index): CurvePoint => {
    const row = designRow(MODEL_HARMONICS[model], sample, index + 1);
    const centre = dot(row, fit.coefficients);
    const x = rowInBasis(fit, row);
    const variance = x.reduce((sum, term, i) => sum + term * dot(covariance[i], x), 0);
    return {
      timeMs: stepStartMs(sample.origin + index + 1, sample.by),
      fit: centre,
      confidence: around(centre, reach * Math.sqrt(variance)),
      prediction: around(centre, reach * Math.sqrt(1 + dot(x, x))),
      value,
      residual: value - centre,
    };
  });
  return { fitted: points.slice(0, span), forecast: points.slice(span) };
}
