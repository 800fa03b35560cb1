// A station's record as a whole.
import { MS_PER_DAY } from "../time/calendar.js";
import type { Aggregate, AggregationOptions } from "./aggregate.js";
import { seasonOf } from "./climatology.js";
import { recordLengthMs, type Dates, type Span } from "./dates.js";
import { hasValue } from "./readings.js";
import type { StepValue } from "./series.js";
import type { Step } from "./steps.js";

type Aggregator = (options: AggregationOptions) => Aggregate[];

/** The rows of an `aggregator` by day, month or year, each computed when it is first asked for. */
export function rowsByStep(aggregate: Aggregator, options: Omit<AggregationOptions, "by">): (by: Step) => Aggregate[] {
  const known: Partial<Record<Step, Aggregate[]>> = {};
  return (by) => (known[by] ??= aggregate({ ...options, by }));
}

/** The mean over the time that has values, the share of the record within the dates that this is, and their number. */
export function recordSummary(
  aggregate: Aggregator,
  span: Span,
  dates: Dates,
): { mean: number; coverage: number; count: number } {
  let [total, coveredDays, count] = [0, 0, 0];
  for (const day of aggregate({ by: "day", minCoverage: 0 }).filter(hasValue)) {
    total += day.value * day.coverage;
    coveredDays += day.coverage;
    count += day.count;
  }
  const coverage = Math.min((coveredDays * MS_PER_DAY) / recordLengthMs(span, dates), 1);
  return { mean: total / coveredDays, coverage, count };
}

/** Whether some time of the year has a value in two years; else each value would be its own normal. */
export function repeatsSeason(rows: readonly StepValue[], by: Step): boolean {
  const seen = new Set<number>();
  return rows.some((row) => hasValue(row) && seen.size === seen.add(seasonOf(row.timeMs, by)).size);
}
