import { MS_PER_DAY } from "../time/calendar.js";
import { deviation, mean } from "./moments.js";
import type { StepValue } from "./series.js";
import type { Step } from "./steps.js";

/** What is usual at one time of the year. Mean, least and greatest are NaN where no year has a value. */
export interface Normal {
  /** The month, 1 to 12, or the day of a leap year, 1 to 366. Always 1 for yearly values. */
  season: number;
  mean: number;
  deviation?: number;
  min: number;
  max: number;
  count: number;
}

export interface Anomaly extends StepValue {
  normal: number;
  anomaly: number;
}

const SEASONS: Record<Step, number> = { day: 366, month: 12, year: 1 };
const LEAP_YEAR = 2000;
/** A few years of one calendar day are too noisy to be a normal, so days this near are pooled. */
const POOLED_DAYS_EACH_SIDE = 15;

/** A time's place in the year, as `Normal.season` counts it: 1 March is day 61 in every year. */
export function seasonOf(timeMs: number, by: Step): number {
  if (by === "year") return 1;
  const date = new Date(timeMs);
  if (by === "month") return date.getUTCMonth() + 1;
  return (Date.UTC(LEAP_YEAR, date.getUTCMonth(), date.getUTCDate()) - Date.UTC(LEAP_YEAR, 0)) / MS_PER_DAY + 1;
}

function normalOf(values: number[], season: number): Normal {
  const [min, max] = values.length === 0 ? [NaN, NaN] : [Math.min(...values), Math.max(...values)];
  return { season, mean: mean(values), deviation: deviation(values), min, max, count: values.length };
}

/** The normal of each calendar month from monthly rows, or of each calendar day from daily rows. */
export function climatology(rows: readonly StepValue[], by: Step): Normal[] {
  const seasons = SEASONS[by];
  const reach = by === "day" ? POOLED_DAYS_EACH_SIDE : 0;
  const pools = Array.from({ length: seasons }, (): number[] => []);
  for (const { timeMs, value } of rows) if (Number.isFinite(value)) pools[seasonOf(timeMs, by) - 1].push(value);
  const around = [...pools.slice(seasons - reach), ...pools, ...pools.slice(0, reach)];
  return pools.map((_, index) =>
    normalOf(([] as number[]).concat(...around.slice(index, index + 2 * reach + 1)), index + 1),
  );
}

/** Each row's departure from its normal. The normals are the rows' own unless those of another period are given. */
export function anomalies(rows: readonly StepValue[], by: Step, normals = climatology(rows, by)): Anomaly[] {
  return rows.map(({ timeMs, value }) => {
    const normal = normals[seasonOf(timeMs, by) - 1].mean;
    return { timeMs, value, normal, anomaly: value - normal };
  });
}
