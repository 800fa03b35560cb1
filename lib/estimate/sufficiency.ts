// Where the data supports a delay, and when a day is refused. A wild delay is worse than none.
import { SECONDS_PER_DAY } from "../time/calendar.js";
import { lastIndexAtOrBefore } from "../time/search.js";
import { DROP_REASONS } from "./drop-reasons.js";
import type { Samples } from "./samples.js";
import { type DaySolution, UnsolvableError } from "./solution.js";
import type { StationEquations } from "./station-equations.js";

/** The satellites must move this long before height, clock and delay can be told apart. */
export const MIN_COVERED_S = 2 * 3600;
/** Beyond the one of each constellation that its clock takes. */
const MIN_SPARE_SATELLITES = 2;
/** The delay is bridged across gaps up to this long. */
export const MAX_BRIDGED_S = 1800;

export class TooShortError extends UnsolvableError {}

export function requireEnoughTime({ epochs, fileEpochS, fileIntervalS }: Samples): void {
  const spanS = fileEpochS.filter((timeS) => timeS > -1 && timeS < SECONDS_PER_DAY).length * fileIntervalS;
  if (spanS < MIN_COVERED_S - 1) {
    throw new TooShortError(
      `The day has ${Math.round(spanS / 60)} minutes of data, too short for a delay, which needs ${MIN_COVERED_S / 3600} hours. Add the files before or after it.`,
    );
  }
  if (epochs.length < 4)
    throw new UnsolvableError(
      "Too few epochs fall on the sampling grid. Choose a sampling that the file's epochs and the clocks share.",
    );
}

/** Runs of epochs with enough satellites, each reaching on to the next sample's time if the receiver was tracking. */
export function coverageOf({ epochs, arc, samplingS, samples }: StationEquations): DaySolution["coverage"] {
  const coverage: DaySolution["coverage"] = [];
  const spareAt = new Map<number, number>();
  for (const { secondOfDay, from, to } of epochs) {
    let used = 0;
    for (let row = from; row < to; row++) if (arc[row] >= 0) used++;
    spareAt.set(secondOfDay, (spareAt.get(secondOfDay) ?? 0) + Math.max(0, used - 1));
  }
  for (const [secondOfDay, spare] of spareAt) {
    if (spare < MIN_SPARE_SATELLITES) continue;
    const last = coverage.at(-1);
    if (last && secondOfDay - last.toS <= Math.max(MAX_BRIDGED_S, samplingS)) last.toS = secondOfDay;
    else coverage.push({ fromS: secondOfDay, toS: secondOfDay });
  }
  const { fileEpochS, fileIntervalS } = samples;
  const reachS = Math.max(samplingS, 900);
  return coverage.map(({ fromS, toS }) => {
    const trackedUntilS = fileEpochS[lastIndexAtOrBefore(fileEpochS, toS + reachS)] + fileIntervalS;
    return { fromS: Math.max(0, fromS - 30), toS: Math.min(toS + reachS, Math.round(trackedUntilS), SECONDS_PER_DAY) };
  });
}

export function coveredS(coverage: DaySolution["coverage"]): number {
  return coverage.reduce((sum, { fromS, toS }) => sum + toS - fromS, 0);
}

function reachesMidnight(coverage: DaySolution["coverage"]): boolean {
  return coverage.some(({ fromS, toS }) => Math.min(fromS, SECONDS_PER_DAY - toS) <= MAX_BRIDGED_S);
}

export function requireEnoughData(equations: StationEquations, isPiece = false): void {
  const coverage = coverageOf(equations);
  const spanS = coveredS(coverage);
  if (spanS >= MIN_COVERED_S || (isPiece && reachesMidnight(coverage))) return;
  throw tooLittleUsable(equations.samples, spanS);
}

export function tooLittleUsable({ dropped }: Samples, spanS: number): TooShortError {
  const [mainReason] = Object.entries(dropped).sort((a, b) => b[1] - a[1])[0] ?? [];
  const remedies: Record<string, string> = {
    [DROP_REASONS.shortArc]: "The receiver slips too often: check it with gnss-vapor qc.",
    [DROP_REASONS.alone]: "Add nearer stations, or solve this one with --mode ppp.",
    [DROP_REASONS.cutoff]: "Lower the cutoff.",
  };
  const cause = mainReason ? `; most were dropped for: ${mainReason}` : "";
  return new TooShortError(
    `Usable observations cover ${Math.round(spanS / 60)} minutes, and a delay needs ${MIN_COVERED_S / 3600} hours${cause}. ${remedies[mainReason ?? ""] ?? "Check the products, and the file with gnss-vapor qc."}`,
  );
}
