import { aggregate } from "./aggregate.js";
import { seasonOf } from "./climatology.js";
import { probit, twoSidedNormalP, type Interval } from "./distributions.js";
import { toTimeSeries, type StepValue } from "./series.js";
import { firstIndexAfter, stepIndex, type Step } from "./steps.js";

export interface MannKendall {
  /** Pairs of years that were compared, each within one calendar month. */
  pairs: number;
  /** Rises less falls. */
  s: number;
  variance: number;
  tau: number;
  z: number;
  /** Two-sided. */
  p: number;
  /** Sen's slope: the median of the pairs' slopes. */
  slopePerYear: number;
  /** Undefined when the pairs are too few to reach 1 − α. */
  intervalPerYear?: Interval;
}

/** Four years of one season; below that the normal approximation means nothing. */
const LEAST_PAIRS = 6;

function varianceOfS(season: StepValue[]): number {
  const term = (count: number): number => (count * (count - 1) * (2 * count + 5)) / 18;
  const ties = new Map<number, number>();
  for (const { value } of season) ties.set(value, (ties.get(value) ?? 0) + 1);
  return [...ties.values()].reduce((variance, count) => variance - term(count), term(season.length));
}

function slopesPerYear(season: StepValue[]): number[] {
  const years = season.map((row) => stepIndex(row.timeMs, "year"));
  return season.flatMap((later, j) =>
    season.slice(0, j).map((row, i) => (later.value - row.value) / (years[j] - years[i])),
  );
}

/** Ranks count from 1, and a fractional one is interpolated. */
function atRank(sorted: Float64Array, rank: number): number {
  const [below, above] = [sorted[Math.floor(rank) - 1], sorted[Math.ceil(rank) - 1]];
  return below + (rank % 1) * (above - below);
}

/**
 * The seasonal Mann–Kendall test (Hirsch, Slack and Smith 1982), corrected for ties and continuity, with Sen's slope
 * and its interval (Gilbert 1987). Daily rows become monthly means first. No pair reaches across one of `stepsMs`.
 * Undefined for too few pairs, or only ties.
 */
export function seasonalMannKendall(
  rows: readonly StepValue[],
  by: Step,
  alpha = 0.05,
  stepsMs: readonly number[] = [],
): MannKendall | undefined {
  if (by === "day") return seasonalMannKendall(aggregate(toTimeSeries(rows), { by: "month" }), "month", alpha, stepsMs);
  const firstIndexes = stepsMs.map((timeMs) => firstIndexAfter(timeMs, by));
  const seasons = Array.from({ length: 12 * (stepsMs.length + 1) }, (): StepValue[] => []);
  for (const row of rows) {
    const segment = firstIndexes.filter((first) => first <= stepIndex(row.timeMs, by)).length;
    if (Number.isFinite(row.value)) seasons[12 * segment + seasonOf(row.timeMs, by) - 1].push(row);
  }
  const slopes = new Float64Array(seasons.flatMap(slopesPerYear)).sort();
  const pairs = slopes.length;
  const variance = seasons.reduce((sum, season) => sum + varianceOfS(season), 0);
  if (pairs < LEAST_PAIRS || variance <= 0) return undefined;
  const s = slopes.reduce((sum, slope) => sum + Math.sign(slope), 0);
  const z = (s - Math.sign(s)) / Math.sqrt(variance);
  const lowerRank = (pairs - probit(1 - alpha / 2) * Math.sqrt(variance)) / 2;
  return {
    pairs,
    s,
    variance,
    tau: s / pairs,
    z,
    p: twoSidedNormalP(z),
    slopePerYear: atRank(slopes, (pairs + 1) / 2),
    intervalPerYear: lowerRank < 1 ? undefined : [atRank(slopes, lowerRank), atRank(slopes, pairs + 1 - lowerRank)],
  };
}
