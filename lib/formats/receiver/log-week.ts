// The week of an RTCM log that states none. Today's date never decides it.
import { isoDate, mjdFromCivil, mjdFromYearDay } from "../../time/calendar.js";
import { InputError } from "../problem.js";

export interface WeekHints {
  /** The user's word for the day on which the log starts. */
  givenMjd?: number;
  /** The days of the orbit files beside it. */
  orbitDays?: { fromMjd: number; toMjd: number }[];
}

export function undatedLogError(file: string): InputError {
  return new InputError({
    file,
    cause: "RTCM observations give no week, and nothing in the log, in its name or beside it settles which it is.",
    remedy: "Give the day on which the log starts with --log-date (in study.yaml, logDate).",
  });
}

/** 20210131, 2021-01-31, or the year and day of a long RINEX name. */
function mjdInName(file: string): number {
  const name = file.replace(/^.*[\\/]/, "");
  const [, year, dayOfYear] = /_[RSU]_(20\d\d)(\d{3})\d{4}_/i.exec(name) ?? [];
  if (year) return mjdFromYearDay(Number(year), Number(dayOfYear));
  const [, ...civil] = (/(?<!\d)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)/.exec(name) ?? []).map(Number);
  return mjdFromCivil(civil[0], civil[1], civil[2]);
}

/** The day on which the log starts, and a sentence that says why. `weekdayMjd` is any date of its first weekday. */
export function settleWeek(
  file: string,
  weekdayMjd: number,
  { givenMjd, orbitDays = [] }: WeekHints,
): { mjd: number; notice: string } {
  const nearest = (mjd: number): number => weekdayMjd + 7 * Math.round((mjd - weekdayMjd) / 7);
  const settled = (mjd: number, source: string): { mjd: number; notice: string } => ({
    mjd,
    notice: `${file} states no week; by ${source} it starts on ${isoDate(mjd)}.`,
  });
  if (givenMjd !== undefined) return settled(nearest(givenMjd), "the date given");
  // A name in local time may be a day off.
  const namedMjd = mjdInName(file);
  if (Math.abs(nearest(namedMjd) - namedMjd) <= 1) return settled(nearest(namedMjd), "its name");
  const covered = orbitDays.flatMap(({ fromMjd, toMjd }) =>
    [nearest(fromMjd), nearest(toMjd)].filter((mjd) => mjd >= fromMjd && mjd <= toMjd),
  );
  if (new Set(covered).size === 1) return settled(covered[0], "the orbit files");
  throw undatedLogError(file);
}
