// Daily positions wander with flicker noise, which leaves a velocity several times less sure than their scatter says.
import { fitLeastSquares } from "../stats/least-squares.js";
import { median } from "../stats/median.js";
import { isRoundingNoise } from "../stats/moments.js";
import { chooseNoise, fitRivals } from "../stats/noise/fit-noise.js";
import type { DailyPosition } from "./positions.js";
import { designRow, type ComponentFit, type TrajectoryModel } from "./trajectory.js";

const FEWEST_DAYS = 30;

/** The same terms under the noise model that BIC prefers, as for trends of PW. Too few days keep the weighted fit. */
export function withColouredNoise(
  weighted: ComponentFit,
  model: TrajectoryModel,
  days: DailyPosition[],
  axis: number,
): ComponentFit {
  const t = Float64Array.from(days, ({ fromMjd }) => Math.floor(fromMjd));
  const values = Float64Array.from(days, ({ enuMm }) => enuMm[axis]);
  if (days.length < FEWEST_DAYS || t.some((day, row) => day <= t[row - 1])) return weighted;
  const ordinary = fitLeastSquares(
    days.map((day) => designRow(model, day)),
    values,
  );
  if (!ordinary || isRoundingNoise(ordinary.residuals, values)) return weighted;

  const variances = Float64Array.from(days, ({ sigmaEnuMm }) => sigmaEnuMm[axis] ** 2);
  const usual = median(variances);
  const rivals = fitRivals({ ordinary, t, relativeVariances: variances.map((variance) => variance / usual) });
  const { name, coefficients, errorOf } = chooseNoise(rivals, model.segments.length);
  const sigmaOf = (factors: number[]): number => Math.max(errorOf(factors), weighted.sigmaOf(factors));
  return { ...weighted, coefficients, noise: name, sigmaOf };
}
