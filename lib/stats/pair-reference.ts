import { MS_PER_DAY, MS_PER_MINUTE } from "../time/calendar.js";
import { aggregate } from "./aggregate.js";
import { type Pairs, pairSeries } from "./compare.js";
import type { TimeSeries } from "./series.js";

const TOLERANCE_MS = 30 * MS_PER_MINUTE;

/** GNSS PW at each time of another instrument's, or its mean over the day where that gives daily means. */
export function pairWithReference(
  water: TimeSeries,
  reference: TimeSeries & { isDailyMean?: boolean | number },
): Pairs {
  if (!reference.isDailyMean) return pairSeries(water, reference, TOLERANCE_MS);
  const days = aggregate(water, { by: "day" });
  return pairSeries(
    {
      timeMs: Float64Array.from(days, ({ timeMs }) => timeMs),
      values: Float64Array.from(days, ({ value }) => value ?? NaN),
    },
    {
      timeMs: reference.timeMs.map((timeMs) => Math.floor(timeMs / MS_PER_DAY) * MS_PER_DAY),
      values: reference.values,
    },
  );
}
