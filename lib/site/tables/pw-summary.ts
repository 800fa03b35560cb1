import { aggregate } from "../../stats/aggregate.js";
import type { TimeSeries } from "../../stats/series.js";
import type { DailyRow } from "../contract/tables.js";

/** No coverage rule is applied here, so that a page can apply the reader's. */
export function pwSummaryRows(acceptedPw: TimeSeries, by: "day" | "month"): DailyRow[] {
  const sums = aggregate(acceptedPw, { by, method: "published-sum" });
  return aggregate(acceptedPw, { by, minCoverage: 0 }).map(({ timeMs, value, coverage }, row) => ({
    timeMs,
    pwMm: value,
    coverage,
    publishedSumMm: sums[row].value,
  }));
}
