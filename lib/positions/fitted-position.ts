import type { Vector3 } from "../geodesy/vector.js";
import { DAYS_PER_YEAR, mjdFromUnixMs } from "../time/calendar.js";
import type { StationMotion } from "./positions.js";

/** Where the fitted motion puts the station at a time, between the steps that bound this segment. */
export function fittedEnuMm(
  { segments, velocity, epochMjd }: Pick<StationMotion, "segments" | "velocity" | "epochMjd">,
  { timeMs, segment }: { timeMs: number; segment: number },
): Vector3 {
  const atEpochMm = segments.find((one) => one.segment === segment)?.enuMm ?? [NaN, NaN, NaN];
  const years = (mjdFromUnixMs(timeMs) - epochMjd) / DAYS_PER_YEAR;
  return atEpochMm.map((mm, axis) => mm + years * (velocity?.enuMmPerYear[axis] ?? 0)) as Vector3;
}
