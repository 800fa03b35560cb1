// A series at the finest of the calendar steps that it can give.
import { MS_PER_HOUR } from "../time/calendar.js";
import { aggregate } from "./aggregate.js";
import { pairSeries } from "./compare.js";
import type { StepValue, TimeSeries } from "./series.js";
import { stepIndex, stepStartMs, type Step } from "./steps.js";

/** Whether no step holds more than one value. */
export function isAtStep({ timeMs, values }: TimeSeries, by: Step): boolean {
  let last = NaN;
  for (let row = 0; row < timeMs.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    const index = stepIndex(timeMs[row], by);
    if (index === last) return false;
    last = index;
  }
  return true;
}

/** Anything finer than monthly counts as daily. */
export function resolutionOf(series: TimeSeries): Step {
  return !isAtStep(series, "month") ? "day" : isAtStep(series, "year") ? "year" : "month";
}

/** The series itself when it has at most one value a step, else its means. */
export function valuesBy(series: TimeSeries, by: Step): StepValue[] {
  if (!isAtStep(series, by)) return aggregate(series, { by });
  return Array.from(series.timeMs, (timeMs, row) => ({
    timeMs: stepStartMs(stepIndex(timeMs, by), by),
    value: series.values[row],
  })).filter(({ value }) => Number.isFinite(value));
}

/**
 * The series less a reference, by day where both allow it. Finer series are paired epoch by epoch, so that a
 * reference that sees only part of the day leaves no daily cycle in the difference.
 */
export function differencesFrom(series: TimeSeries, reference: TimeSeries): StepValue[] {
  if (!isAtStep(series, "day") && !isAtStep(reference, "day")) {
    const pairs = pairSeries(series, reference, MS_PER_HOUR);
    const values = pairs.values.map((value, row) => value - pairs.reference[row]);
    return aggregate({ timeMs: pairs.timeMs, values }, { by: "day", minCoverage: 0 });
  }
  const resolutions = [series, reference].map(resolutionOf);
  const by = (["year", "month"] as const).find((step) => resolutions.includes(step)) ?? "day";
  const theirs = new Map(valuesBy(reference, by).map(({ timeMs, value }) => [timeMs, value]));
  return valuesBy(series, by).map(({ timeMs, value }) => ({ timeMs, value: value - (theirs.get(timeMs) ?? NaN) }));
}
