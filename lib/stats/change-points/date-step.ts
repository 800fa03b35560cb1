// The day of a step that was found among monthly means.
import { MS_PER_DAY } from "../../time/calendar.js";
import { seasonOf } from "../climatology.js";
import type { LeastSquaresFit } from "../least-squares.js";
import { median } from "../median.js";
import { offsetOnDay, timeOfStep, type Offset, type Sample } from "../trend/design.js";

/** Either side of the month's start. Segments are three months or longer, so two steps cannot change places. */
const REACH_MS = 44 * MS_PER_DAY;

/** Days scatter more in the wet season, so each counts by the inverse of its calendar month's robust variance. */
function seasonalWeights(timesMs: number[], residuals: Float64Array): number[] {
  const months = timesMs.map((timeMs) => seasonOf(timeMs, "month") - 1);
  const sizes = residuals.map(Math.abs);
  const floor = median(sizes) / 10 || 1;
  const scatters = Array.from({ length: 12 }, (_, month) => median(sizes.filter((_, row) => months[row] === month)));
  return months.map((month) => 1 / Math.max(scatters[month], floor) ** 2);
}

/** Moves each step to the day that fits best. `fit` is of the days, whose offsets include one at each step's date. */
export function dateSteps(months: Sample, steps: Offset[], days: Sample, fit: LeastSquaresFit): Offset[] {
  const timesMs = Array.from(days.t, (t) => timeOfStep(days, t));
  const weights = seasonalWeights(timesMs, fit.residuals);
  const sizes = fit.coefficients.slice(-days.offsets.length);
  return steps.map((step) => {
    const size = sizes[days.offsets.findIndex(({ timeMs }) => timeMs === step.timeMs)];
    if (size === undefined) return step;
    let [cost, best] = [0, { cost: Infinity, timeMs: step.timeMs }];
    timesMs.forEach((timeMs, row) => {
      if (Math.abs(timeMs - step.timeMs) > REACH_MS) return;
      if (cost < best.cost) best = { cost, timeMs };
      // What it costs to count this day as before the step, rather than after it.
      const fromOldLevel = fit.residuals[row] + (timeMs >= step.timeMs ? size : 0);
      cost += weights[row] * (fromOldLevel ** 2 - (fromOldLevel - size) ** 2);
    });
    return offsetOnDay(months, best.timeMs);
  });
}
