// A rain gauge's hours or days, each with the water vapour that went with it.
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import { aggregate } from "../aggregate.js";
import { climatology, seasonOf } from "../climatology.js";
import { valueWalker, type TimeSeries } from "../series.js";

export interface Gauge {
  period: "hour" | "day";
  /** Each total's start. */
  timeMs: Float64Array;
  rainMm: Float64Array;
}

/** NaN for what was not measured. */
export interface RainPeriod {
  timeMs: number;
  rainMm: number;
  /** The mean over the period. */
  pwMm: number;
  /** Its departure from the normal of that day of the year. */
  anomalyMm: number;
  /** The stretch of time that is resampled as one. */
  block: number;
}

const PERIOD_MS = { hour: MS_PER_HOUR, day: MS_PER_DAY };
/** Bridges values that are two hours apart, and no more, so that little of the future leaks into a period. */
const TOLERANCE_MS = 1.5 * MS_PER_HOUR;
/** A month outlasts a spell of weather. A record of under a year has too few months, and takes weeks. */
const blockMs = (spanMs: number): number => (spanMs < 365 * MS_PER_DAY ? 7 : 30) * MS_PER_DAY;

function meanPwMm(pwAt: (timeMs: number) => number, startMs: number, hours: number): number {
  let total = 0;
  let known = 0;
  for (let hour = 0; hour < hours; hour++) {
    const value = pwAt(startMs + (hour + 0.5) * MS_PER_HOUR);
    if (!Number.isFinite(value)) continue;
    total += value;
    known++;
  }
  return known >= hours / 2 ? total / known : NaN;
}

/** Every period of the time that both records cover, gaps included, so that neighbours in the list are so in time. */
export function rainPeriods(water: TimeSeries, gauge: Gauge): RainPeriod[] {
  const periodMs = PERIOD_MS[gauge.period];
  const [firstMs, lastMs] = [water.timeMs[0] - periodMs, water.timeMs[water.timeMs.length - 1] + periodMs];
  const rows = Array.from(gauge.timeMs.keys()).filter(
    (row) => gauge.timeMs[row] > firstMs && gauge.timeMs[row] <= lastMs,
  );
  if (rows.length === 0) return [];
  const [startMs, spanMs] = [gauge.timeMs[rows[0]], gauge.timeMs[rows[rows.length - 1]] - gauge.timeMs[rows[0]]];
  // Rounding keeps a local day in its place when the clocks change.
  const rainMm = new Float64Array(Math.round(spanMs / periodMs) + 1).fill(NaN);
  for (const row of rows) rainMm[Math.round((gauge.timeMs[row] - startMs) / periodMs)] = gauge.rainMm[row];
  const normals = climatology(aggregate(water, { by: "day" }), "day");
  const pwAt = valueWalker(water, TOLERANCE_MS);
  return Array.from(rainMm, (total, index) => {
    const timeMs = startMs + index * periodMs;
    const pwMm = meanPwMm(pwAt, timeMs, periodMs / MS_PER_HOUR);
    const anomalyMm = pwMm - normals[seasonOf(timeMs, "day") - 1].mean;
    return { timeMs, rainMm: total, pwMm, anomalyMm, block: Math.floor((index * periodMs) / blockMs(spanMs)) };
  });
}
