import type { StationDayResult } from "../../study/results/results.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import type { DayRow } from "../contract/tables.js";

const SECONDS_PER_HOUR = 3600;

export function dayRow({ mjd, result, quality, qualityFlags }: StationDayResult): DayRow {
  const report = result.status === "solved" ? result.report : undefined;
  return {
    timeMs: unixMsFromMjd(mjd),
    status: report && qualityFlags.length > 0 ? "flagged" : result.status,
    reason: result.status === "failed" ? result.reason : qualityFlags.map(({ reason }) => reason).join(" "),
    limits: [...new Set(qualityFlags.map(({ limit }) => limit))].join(" "),
    hours: quality ? (quality.epochs * quality.intervalS) / SECONDS_PER_HOUR : NaN,
    completePercent: quality?.percent ?? NaN,
    mp1M: quality?.mp1 ?? NaN,
    mp2M: quality?.mp2 ?? NaN,
    observations: quality?.have ?? NaN,
    slips: quality?.slips ?? NaN,
    phaseRmsMm: report?.phaseRmsMm ?? NaN,
    ambiguities: report?.ambiguities?.total ?? NaN,
    wideLaneFixed: report?.ambiguities?.wideLaneFixed ?? NaN,
    fixed: report?.ambiguities?.fixed ?? NaN,
  };
}
