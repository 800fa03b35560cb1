// Sentences on whatever may weaken a position series.
import { norm, subtract } from "../geodesy/vector.js";
import { isoDate } from "../time/calendar.js";
import { DAY_OUTLIER_LIMIT } from "./outlier-test.js";
import type { SolvedPeriod } from "./periods.js";
import { type DailyPosition, DEFAULT_FRAME_SETTINGS, type Tie } from "./positions.js";

/** More than noise, and more than a plate moves in `JUMP_DAYS`. */
const JUMP_MM = 100;
const JUMP_DAYS = 180;
const LOOSE_MM = 30;
const DATES_SHOWN = 3;

function someDates(periods: { fromMjd: number }[]): string {
  const rest = periods.length > DATES_SHOWN ? ` and ${periods.length - DATES_SHOWN} more` : "";
  return (
    periods
      .slice(0, DATES_SHOWN)
      .map(({ fromMjd }) => isoDate(fromMjd))
      .join(", ") + rest
  );
}

export function untiedNotices(periods: SolvedPeriod[]): string[] {
  return [...new Set(periods.flatMap(({ whyUntied }) => whyUntied ?? []))].map((why) => {
    const dates = someDates(periods.filter(({ whyUntied }) => whyUntied === why));
    return `Not tied, and left in the frame of the orbits: the combination from ${dates}. ${why}`;
  });
}

export function ageNotices(ties: Tie[]): string[] {
  const [oldest] = ties.toSorted((a, b) => b.referenceAgeDays - a.referenceAgeDays);
  if (!oldest || oldest.referenceAgeDays <= DEFAULT_FRAME_SETTINGS.maxReferenceAgeDays) return [];
  const age = `${oldest.reference} has no velocities and lies up to ${oldest.referenceAgeDays.toFixed(0)} days from the data`;
  return [
    `${age}, so the tie takes out the reference stations' common motion. Positions and velocities are relative to them.`,
  ];
}

export function rejectionNotices(ties: Tie[]): string[] {
  const rejections = ties
    .filter(({ solution }) => solution === "combined")
    .flatMap(({ fromMjd, residuals }) =>
      residuals.filter(({ role }) => role === "rejected").map((residual) => ({ fromMjd, ...residual })),
    );
  return [...new Set(rejections.map(({ station }) => station))].map((station) => {
    const own = rejections.filter((rejection) => rejection.station === station);
    const largestMm = Math.max(...own.map(({ enuMm }) => norm(enuMm)));
    return `${station} is up to ${largestMm.toFixed(0)} mm from its reference coordinates, and does not define the tie from ${someDates(own)}.`;
  });
}

export function looseNotices(daily: DailyPosition[]): string[] {
  const loose = daily.filter(
    ({ isTied, ambiguities, sigmaEnuMm }) => !isTied && ambiguities && norm(sigmaEnuMm) > LOOSE_MM,
  );
  if (loose.length === 0) return [];
  return [
    "Without a tie a network floats by centimetres or more as a whole, though its baselines are precise. Add a SINEX file of reference coordinates, or solve with --tie-to-clocks.",
  ];
}

/** For one station's days, in order. */
export function seriesNotices(days: DailyPosition[]): string[] {
  const [{ station }] = days;
  const outliers = days.filter(({ isOutlier }) => isOutlier);
  const kept = days.filter(({ isOutlier }) => !isOutlier);
  const jumps = kept.slice(1).filter((day, before) => {
    const { segment, fromMjd, enuMm, sigmaEnuMm } = kept[before];
    const limitMm = Math.max(JUMP_MM, DAY_OUTLIER_LIMIT * Math.hypot(...sigmaEnuMm, ...day.sigmaEnuMm));
    return day.segment === segment && day.fromMjd - fromMjd <= JUMP_DAYS && norm(subtract(day.enuMm, enuMm)) > limitMm;
  });
  const frames = new Set(kept.map(({ isTied, frame }) => (isTied ? "tied" : frame)));
  const advice = "If the station moved, give the date as a step.";
  return [
    outliers.length > 0 &&
      `${station} disagrees with its other days on ${someDates(outliers)}: left out as outliers. ${advice}`,
    jumps.length > 0 &&
      `${station} jumps by over ${JUMP_MM} mm on ${someDates(jumps)}, which spoils its repeatability and velocity. ${advice}`,
    frames.size > 1 &&
      `The days of ${station} are in several frames (${[...frames].join(", ")}), which can shift them by millimetres. Tie them all to one reference.`,
  ].filter((notice) => notice !== false);
}
