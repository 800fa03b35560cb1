import type { Fit } from "./adjust/least-squares.js";
import type { StationParameters } from "./adjust/parameters.js";
import { weightedSquares } from "./adjust/robust.js";
import type { SkylineMatrix } from "./adjust/skyline.js";
import type { MidnightCovariance } from "./solution.js";
import type { StationEquations } from "./station-equations.js";

export interface Covariance {
  /** The inverse of the normal matrix, and the variance of unit weight that scales it. */
  cofactors: SkylineMatrix;
  varianceFactor: number;
}

/** `clockCount` is the number of clocks that were eliminated. */
export function covarianceOf(fit: Fit, stations: StationEquations[], clockCount: number): Covariance {
  let sumOfSquares = 0;
  let redundancy = -clockCount;
  for (const equations of stations) {
    const { sum, count } = weightedSquares(equations);
    sumOfSquares += sum;
    redundancy += count - equations.arcCount - 3;
  }
  // Residuals understate errors that are correlated in time, so the a priori scale is never lowered.
  return { cofactors: fit.factor.inverse(), varianceFactor: Math.max(1, sumOfSquares / Math.max(1, redundancy)) };
}

/** The covariance of the given parameters, by rows. */
export function covarianceBlockM2({ cofactors, varianceFactor }: Covariance, parameters: number[]): Float64Array {
  return Float64Array.from(parameters.flatMap((i) => parameters.map((j) => varianceFactor * cofactors.get(i, j))));
}

export function midnightCovarianceOf(
  { factor }: Fit,
  { varianceFactor }: Covariance,
  { position, wet, north, east }: StationParameters,
): MidnightCovariance {
  const unknowns = [...position, ...wet, ...north, ...east];
  const columnMm2 = (parameter: number): Float64Array => {
    const column = new Float64Array(factor.size);
    column[parameter] = 1e6 * varianceFactor;
    factor.solve(column);
    return new Float64Array(unknowns.map((unknown) => column[unknown]));
  };
  const series = [wet, north, east].filter(({ length }) => length > 0);
  return {
    position: Array.from(position, columnMm2),
    start: series.map((knots) => columnMm2(knots[0])),
    end: series.map((knots) => columnMm2(knots[knots.length - 1])),
  };
}
