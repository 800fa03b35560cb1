import { MS_PER_DAY, MS_PER_HOUR } from "../time/calendar.js";
import { dayTotals, type DayTotal } from "./day-totals.js";
import { valueWalker, type StepValue, type TimeSeries } from "./series.js";
import { stepIndex, stepStartMs, type Step } from "./steps.js";

/**
 * - `mean`: for a state such as PW. Each value is weighted by the time that it stands for.
 * - `published-sum`: as Viteri López (2013), 13 values a day, at 0, 2, … 24 h, added up with no coverage rule.
 * - `total`: for an amount such as rain.
 */
export type AggregationMethod = "mean" | "published-sum" | "total";

export interface AggregationOptions {
  by: Step;
  /** `mean` unless given. */
  method?: AggregationMethod;
  /** A step with a smaller share of its time covered is a gap. 0.5 unless given; 0.8 for a year or a total. */
  minCoverage?: number;
}

export interface Aggregate extends StepValue {
  /** The share of the step's time that has values, 0 to 1. */
  coverage: number;
  /** The number, the least and the greatest of the step's own values. */
  count: number;
  min: number;
  max: number;
}

const PUBLISHED_HOURS = Array.from({ length: 13 }, (_, knot) => 2 * knot);

/** Part of a year misses a season, and part of a total is too small; so both need more than other means do. */
export function defaultMinCoverage(by: Step, method: AggregationMethod = "mean"): number {
  return by === "year" || method === "total" ? 0.8 : 0.5;
}

function publishedDaySum(series: TimeSeries, dayMs: number): number {
  const knotAt = valueWalker(series, MS_PER_HOUR);
  let sum = 0;
  let hasOwnValue = false;
  for (const hour of PUBLISHED_HOURS) {
    const value = knotAt(dayMs + hour * MS_PER_HOUR);
    if (Number.isNaN(value)) continue;
    sum += value;
    // A lone value at midnight is the end of the neighbouring day.
    hasOwnValue ||= hour % 24 > 0;
  }
  return hasOwnValue ? sum : NaN;
}

/** A day keeps its published sum once that is known, since months and years add the same ones up. */
type Day = DayTotal & { publishedSum?: number };

function publishedSum(series: TimeSeries, days: Day[]): number {
  const sums = days.map((day) => (day.publishedSum ??= publishedDaySum(series, day.timeMs))).filter(Number.isFinite);
  return sums.length === 0 ? NaN : sums.reduce((total, sum) => total + sum);
}

function summarise(series: TimeSeries, days: DayTotal[], index: number, options: AggregationOptions): Aggregate {
  const { by, method = "mean", minCoverage = defaultMinCoverage(by, method) } = options;
  const timeMs = stepStartMs(index, by);
  if (days.length === 0) return { timeMs, value: NaN, coverage: 0, count: 0, min: NaN, max: NaN };
  const lengthMs = stepStartMs(index + 1, by) - timeMs;
  let count = 0;
  let total = 0;
  let weightedTotal = 0;
  let coveredMs = 0;
  let min = Infinity;
  let max = -Infinity;
  for (const day of days) {
    // However many values a day has, they stand for no more than the day, unless the series is sparser than daily.
    const dayCoveredMs = Math.min(day.count * day.intervalMs, Math.max(day.intervalMs, MS_PER_DAY));
    count += day.count;
    total += day.sum;
    weightedTotal += (day.sum / day.count) * dayCoveredMs;
    coveredMs += dayCoveredMs;
    min = Math.min(min, day.min);
    max = Math.max(max, day.max);
  }
  const coverage = Math.min(coveredMs / lengthMs, 1);
  const summary = { timeMs, value: NaN, coverage, count, min, max };
  if (method === "published-sum") summary.value = publishedSum(series, days);
  else if (coverage >= minCoverage) summary.value = method === "total" ? total : weightedTotal / coveredMs;
  return summary;
}

/** One row for every step from the first value to the last, so that gaps keep their place. */
export function aggregate(series: TimeSeries, options: AggregationOptions): Aggregate[] {
  return aggregator(series)(options);
}

/** For aggregating one series in several ways: its values are added up only once. */
export function aggregator(series: TimeSeries): (options: AggregationOptions) => Aggregate[] {
  let days: DayTotal[] | undefined;
  return (options) => aggregateDays(series, (days ??= dayTotals(series)), options);
}

function aggregateDays(series: TimeSeries, days: DayTotal[], options: AggregationOptions): Aggregate[] {
  if (days.length === 0) return [];
  const first = stepIndex(days[0].timeMs, options.by);
  const last = stepIndex(days[days.length - 1].timeMs, options.by);
  const daysOfStep = Array.from({ length: last - first + 1 }, (): DayTotal[] => []);
  for (const day of days) daysOfStep[stepIndex(day.timeMs, options.by) - first].push(day);
  return daysOfStep.map((stepDays, offset) => summarise(series, stepDays, first + offset, options));
}
