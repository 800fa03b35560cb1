import { medianStep } from "../../time/median-step.js";
import { MS_PER_HOUR } from "../../time/calendar.js";
import { lastIndexAtOrBefore } from "../../time/search.js";

/**
 * Returns whether a series has something for a time: it lies between two epochs that follow each other at the usual
 * step, or less than a step, and an hour, from one. So a lesser series fills its gaps, down to one missing epoch, and
 * is never interleaved with it.
 */
export function coverOf(timeMs: Float64Array): (atMs: number) => boolean {
  const stepMs = Math.min(medianStep(timeMs) || 1, 24 * MS_PER_HOUR);
  const marginMs = Math.min(stepMs, MS_PER_HOUR);
  return (atMs) => {
    const row = lastIndexAtOrBefore(timeMs, atMs);
    const [beforeMs, afterMs] = [timeMs[row], timeMs[row + 1]];
    return afterMs - beforeMs < 1.5 * stepMs || atMs - beforeMs < marginMs || afterMs - atMs < marginMs;
  };
}
