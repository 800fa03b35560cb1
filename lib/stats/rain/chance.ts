// The chance of rain given the water vapour just before, and whether that beats knowing only the time of year.
import { extent, groups, tickStep } from "d3-array";
import { resampledRatio, type ResampledRatio } from "../block-bootstrap.js";
import { seasonOf } from "../climatology.js";
import { stepIndex } from "../steps.js";
import type { RainPeriod } from "./rain-periods.js";

/** Whether a period was wet, with the PW of the period before, which a forecaster would have known. */
export interface RainCase extends Omit<RainPeriod, "rainMm"> {
  wet: 0 | 1;
}

type Predictor = "pwMm" | "anomalyMm";

/** The share of cases that were wet, among those from `fromMm` up to `toMm`. */
export type RainChance = ResampledRatio & { fromMm: number; toMm: number };

/** The Brier skill score: 1 is perfect, and 0 is no better than the month's usual chance. */
export type RainSkill = ResampledRatio & { predictor: Predictor };

const CLASSES = 12;
const FEWEST_CASES = 20;
/** A class's chance is drawn towards the overall one as if by this many cases, so that a rare class is not sure. */
const PRIOR_CASES = 5;

export function rainCases(periods: readonly RainPeriod[], wetMm: number): RainCase[] {
  return periods.slice(1).flatMap(({ timeMs, rainMm, block }, before) => {
    const { pwMm, anomalyMm } = periods[before];
    return Number.isFinite(rainMm + anomalyMm) ? { timeMs, block, pwMm, anomalyMm, wet: rainMm >= wetMm ? 1 : 0 } : [];
  });
}

function classWidthMm(cases: readonly RainCase[], predictor: Predictor): number {
  const [low = 0, high = 0] = extent(cases, (own) => own[predictor]);
  return high > low ? tickStep(low, high, CLASSES) : 1;
}

/** Classes with too few cases are left out. */
export function rainChances(cases: readonly RainCase[], predictor: Predictor, alpha: number): RainChance[] {
  const widthMm = classWidthMm(cases, predictor);
  return groups(cases, (own) => Math.floor(own[predictor] / widthMm))
    .filter(([, members]) => members.length >= FEWEST_CASES)
    .sort(([a], [b]) => a - b)
    .map(([place, members]) => {
      const terms = members.map(({ block, wet }) => ({ block, numerator: wet, denominator: 1 }));
      return { fromMm: place * widthMm, toMm: (place + 1) * widthMm, ...resampledRatio(terms, alpha) };
    });
}

interface Tally {
  count: number;
  wet: number;
}

/** For each case, the tally of its class in the other years. */
function otherYears(cases: readonly RainCase[], years: number[], classOf: (own: RainCase) => number): Tally[] {
  const tallies = new Array<Tally>(cases.length);
  const wetAmong = (rows: number[]): number => rows.reduce((sum, row) => sum + cases[row].wet, 0);
  for (const [, rows] of groups(cases.keys(), (row) => classOf(cases[row]))) {
    const wet = wetAmong(rows);
    for (const [, heldOut] of groups(rows, (row) => years[row])) {
      const tally = { count: rows.length - heldOut.length, wet: wet - wetAmong(heldOut) };
      for (const row of heldOut) tallies[row] = tally;
    }
  }
  return tallies;
}

const odds = (chance: number): number => chance / (1 - chance);

/**
 * Each year is forecast from the others. PW gives its class's chance; the anomaly, which knows no season, multiplies
 * the month's odds by its class's. Only months that other years have are scored, so one year gives nothing.
 */
export function rainSkill(cases: readonly RainCase[], alpha: number): RainSkill[] {
  const years = cases.map(({ timeMs }) => stepIndex(timeMs, "year"));
  const overall = otherYears(cases, years, () => 0).map(({ count, wet }) => wet / count);
  const chance = ({ count, wet }: Tally, row: number): number =>
    (wet + PRIOR_CASES * overall[row]) / (count + PRIOR_CASES);
  const months = otherYears(cases, years, ({ timeMs }) => seasonOf(timeMs, "month"));
  const scored = [...cases.keys()].filter((row) => months[row].count >= FEWEST_CASES && overall[row] % 1 > 0);
  if (scored.length === 0) return [];

  return (["pwMm", "anomalyMm"] as const).map((predictor) => {
    const widthMm = classWidthMm(cases, predictor);
    const classes = otherYears(cases, years, (own) => Math.floor(own[predictor] / widthMm));
    const terms = scored.map((row) => {
      const [{ block, wet }, usual, own] = [cases[row], chance(months[row], row), chance(classes[row], row)];
      const forecast = predictor === "pwMm" ? own : 1 / (1 + odds(overall[row]) / (odds(usual) * odds(own)));
      return { block, numerator: (usual - wet) ** 2 - (forecast - wet) ** 2, denominator: (usual - wet) ** 2 };
    });
    return { predictor, ...resampledRatio(terms, alpha) };
  });
}
