import { lastIndexAtOrBefore } from "../../time/search.js";
import { FLAG, type ExcludedPeriod } from "../flags.js";
import type { DelaySeries } from "../series.js";
import { flagJumps } from "./jumps.js";

/** About 3 mm of PW. */
const LARGEST_SIGMA_MM = 20;

/** `files` ascend, and a midnight belongs to the day that it begins. */
export function flagUncalibrated(files: DelaySeries[], atMs: Float64Array, flags: Uint32Array): void {
  if (!files.some(({ hasUncalibratedAntenna }) => hasUncalibratedAntenna)) return;
  for (const { timeMs, hasUncalibratedAntenna } of files) {
    for (let row = lastIndexAtOrBefore(atMs, timeMs[0] - 1) + 1; atMs[row] <= timeMs[timeMs.length - 1]; row++)
      flags[row] = (flags[row] & ~FLAG.antenna_uncalibrated) | (hasUncalibratedAntenna ? FLAG.antenna_uncalibrated : 0);
  }
}

export function screenDelays(
  { timeMs, ztdMm, ztdSigmaMm }: Pick<DelaySeries, "timeMs" | "ztdMm" | "ztdSigmaMm">,
  excluded: ExcludedPeriod[],
): Uint32Array {
  const flags = new Uint32Array(timeMs.length);
  for (let row = 0; row < flags.length; row++)
    if (ztdSigmaMm[row] > LARGEST_SIGMA_MM) flags[row] = FLAG.ztd_sigma_large;
  flagJumps({ timeMs, values: ztdMm }, { atOnce: 60, perHour: 100 }, flags, FLAG.ztd_jump);
  for (const { startMs, endMs } of excluded) {
    for (let row = lastIndexAtOrBefore(timeMs, startMs - 1) + 1; timeMs[row] < endMs; row++)
      flags[row] |= FLAG.excluded;
  }
  return flags;
}
