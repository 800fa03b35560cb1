import { DAYS_PER_YEAR, MS_PER_DAY } from "../time/calendar.js";

/** A calendar period in UTC. */
export type Step = "day" | "month" | "year";

export const STEPS_PER_YEAR: Record<Step, number> = { day: DAYS_PER_YEAR, month: 12, year: 1 };

/** The number of whole days, months or years from 1970 to the step that holds this time. */
export function stepIndex(timeMs: number, step: Step): number {
  if (step === "day") return Math.floor(timeMs / MS_PER_DAY);
  const date = new Date(timeMs);
  const years = date.getUTCFullYear() - 1970;
  return step === "year" ? years : 12 * years + date.getUTCMonth();
}

export function stepStartMs(index: number, step: Step): number {
  if (step === "day") return index * MS_PER_DAY;
  return step === "year" ? Date.UTC(1970 + index, 0) : Date.UTC(1970, index);
}

/** The start of the step after the one that holds this time. */
export function stepEndMs(timeMs: number, step: Step): number {
  return stepStartMs(stepIndex(timeMs, step) + 1, step);
}

/** A step that holds the date counts as after it when at least half of the step is. */
export function firstIndexAfter(timeMs: number, by: Step): number {
  const index = stepIndex(timeMs, by);
  return timeMs <= (stepStartMs(index, by) + stepStartMs(index + 1, by)) / 2 ? index : index + 1;
}
