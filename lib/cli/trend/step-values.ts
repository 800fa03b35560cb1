import { aggregate, defaultMinCoverage } from "../../stats/aggregate.js";
import { periodLabel, withoutPeriods, type Period } from "../../stats/period.js";
import { isAtStep } from "../../stats/resolution.js";
import type { StepValue, TimeSeries } from "../../stats/series.js";
import type { Step } from "../../stats/steps.js";
import { UsageError } from "../../formats/failure.js";

export interface StepRequest {
  by: Step;
  aggregation: "mean" | "published-sum";
  minCoverage?: number;
  from?: Period;
  to?: Period;
  leaveOut?: Period[];
}

/** What a report is about. `none` is for a series that was already at the step. */
export interface Subject {
  station?: string;
  aggregation: StepRequest["aggregation"] | "none";
}

const MOST_LISTED = 6;

export function withinRequest(series: TimeSeries, { from, to, leaveOut = [] }: StepRequest): TimeSeries {
  const before = from ? [{ startMs: -Infinity, endMs: from.startMs }] : [];
  const after = to ? [{ startMs: to.endMs, endMs: Infinity }] : [];
  return withoutPeriods(series, [...before, ...leaveOut, ...after]);
}

/** One value a step: the series itself when it has no more than that, else its aggregates. */
export function stepValues(
  whole: TimeSeries,
  request: StepRequest,
  warn: (text: string) => void,
): { rows: StepValue[]; aggregation: Subject["aggregation"] } {
  const { by, aggregation, minCoverage = defaultMinCoverage(by) } = request;
  const series = withinRequest(whole, request);
  if (isAtStep(whole, by))
    return {
      rows: Array.from(series.timeMs, (timeMs, row) => ({ timeMs, value: series.values[row] })),
      aggregation: "none",
    };
  if (aggregation === "published-sum" && isAtStep(whole, "day"))
    throw new UsageError("The published sums need values through each day, and this series has one a day. Use means.");
  const rows = aggregate(series, { by, method: aggregation, minCoverage });
  const thin = rows.filter((row) => row.count > 0 && Number.isNaN(row.value)).map((row) => periodLabel(row.timeMs, by));
  if (thin.length > 0 && aggregation === "mean") {
    const listed =
      thin.slice(0, MOST_LISTED).join(", ") +
      (thin.length > MOST_LISTED ? ` and ${thin.length - MOST_LISTED} more` : "");
    warn(`Left out for a coverage under ${minCoverage}: ${listed}. Lower --min-coverage to keep such a ${by}.`);
  }
  return { rows, aggregation };
}
