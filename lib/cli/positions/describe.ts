import type { PositionAnalysis, StationMotion, Tie } from "../../positions/positions.js";
import type { Vector3 } from "../../geodesy/vector.js";
import { counted } from "../../study/reporter.js";
import { isoDate } from "../../time/calendar.js";

const TIES_SHOWN = 5;

function local([east, north, up]: Vector3, unit: string): string {
  return `east ${east.toFixed(1)}, north ${north.toFixed(1)}, up ${up.toFixed(1)} ${unit}`;
}

function describeStation({ station, days, repeatabilityEnuMm, velocity, steps }: StationMotion): string {
  return [
    `${station}: ${counted(days, "day")}`,
    ...(repeatabilityEnuMm ? [`repeatability ${local(repeatabilityEnuMm, "mm")}`] : []),
    ...(velocity ? [`velocity ${local(velocity.enuMmPerYear, "mm/year")}`] : []),
    ...steps.map(({ mjd, enuMm }) => `step on ${isoDate(mjd)}: ${local(enuMm, "mm")}`),
  ].join("; ");
}

function describeTie({ fromMjd, toMjd, reference, residuals, rmsEnuMm }: Tie): string {
  const used = counted(residuals.filter(({ role }) => role === "used").length, "station");
  return `${isoDate(fromMjd)} to ${isoDate(toMjd - 1)}: tied to ${reference} by ${used}; RMS ${local(rmsEnuMm, "mm")}`;
}

export function describePositions({ stations, ties, notices }: PositionAnalysis): string {
  const combined = ties.filter(({ solution }) => solution === "combined");
  return [
    ...stations.map(describeStation),
    ...combined.slice(0, TIES_SHOWN).map(describeTie),
    ...(combined.length > TIES_SHOWN ? [`${combined.length} combinations are tied; --table helmert lists them.`] : []),
    ...(ties.length === 0 ? ["The coordinates are in the frame of the orbits, with no tie."] : []),
    ...notices.map((notice) => `warning: ${notice}`),
  ].join("\n");
}
