// Times and lengths of time in the fixed spellings of flags, settings and archives.
import { mjdFromCivil, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, SECONDS_PER_DAY, unixMsFromMjd } from "./calendar.js";

const ISO_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T _](\d\d?):(\d\d)(?::(\d\d(?:\.\d*)?))?(?:Z|([-+])(\d\d)(?::?(\d\d))?)?)?$/i;
const SECONDS_PER_UNIT: Record<string, number> = { "": 1, s: 1, m: 60, min: 60, h: 3600, d: SECONDS_PER_DAY };

/** NaN for a time that does not exist. 24:00 is the next midnight. */
export function civilTimeMs([year, month, day, hour = 0, minute = 0, second = 0]: number[]): number {
  const clockMs = hour * MS_PER_HOUR + minute * MS_PER_MINUTE + Math.round(1000 * (second || 0));
  if (!(minute < 60 && !(second >= 61) && clockMs <= MS_PER_DAY)) return NaN;
  return unixMsFromMjd(mjdFromCivil(year, month, day)) + clockMs;
}

/** Such as 2020-05-23, 2020-05-23 00:12 or 2020-05-23T00:12:30-05:00. With no zone it is UTC. NaN for anything else. */
export function isoTimeMs(text: string): number {
  const [, year, month, day, hour = 0, minute = 0, second = 0, sign, zoneHours = 0, zoneMinutes = 0] =
    ISO_TIME.exec(text) ?? [];
  const zoneMs = (sign === "-" ? -1 : 1) * (Number(zoneHours) * MS_PER_HOUR + Number(zoneMinutes) * MS_PER_MINUTE);
  return civilTimeMs([year, month, day, hour, minute, second].map(Number)) - zoneMs;
}

/** Such as 30, 30s, 5m, 15 min, 6h or 1d. NaN for anything else. */
export function durationS(text: string): number {
  const [, amount, unit = ""] = /^(\d+\.?\d*|\.\d+) ?(s|m|min|h|d)?$/.exec(text.trim()) ?? [];
  return Number(amount) * SECONDS_PER_UNIT[unit];
}
