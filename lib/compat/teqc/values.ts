// The ways in which teqc writes times, lengths and lists.
import { parseNumber } from "../../formats/line-cursor.js";
import type { ClockTime } from "../../formats/rinex/edit/edit-observations.js";
import { secondOfDay } from "../../formats/rinex/epoch-time.js";
import { civilFromMjd, fullYear, isoTime, mjdFromCivil, SECONDS_PER_DAY } from "../../time/calendar.js";
import { mjdFromGpsSecond, nominalUnixMs } from "../../time/gps-time.js";
import { durationS } from "../../time/parse.js";

const FULL_TIME_DIGITS = 14;

/** A value is wrong. The message says what to give. */
export class ValueError extends Error {}

export function numberFrom(text: string, least = -Infinity, most = Infinity): number {
  const value = parseNumber(text);
  if (value >= least && value <= most) return value;
  throw new ValueError(Number.isFinite(least) ? `Give a number from ${least} to ${most}.` : "Give a number.");
}

/** 30, 30s, 5m or 1h. */
export function secondsFrom(text: string): number {
  const seconds = durationS(text);
  if (Number.isNaN(seconds)) throw new ValueError("Give seconds, or a length such as 30s or 5m.");
  return seconds;
}

/** [[[[[[YY]YY]MM]DD]hh]mm]ss[.s], with or without separators. The first epoch supplies the fields left out. */
export function timeFrom(text: string, firstEpochS: number): ClockTime {
  const [, whole = "", fraction = ""] = /^(\d[\d_:T /-]*)(\.\d*)?$/.exec(text) ?? [];
  const groups = whole.split(/\D+/).filter(Boolean);
  const joined = groups.map((group) => (group.length % 2 ? `0${group}` : group)).join("");
  // A date that is spelled out, as in 2021-01-31, may leave out the time instead.
  const digits = groups.length >= 3 && groups[0].length === 4 ? joined.padEnd(FULL_TIME_DIGITS, "0") : joined;
  const first = isoTime(nominalUnixMs(Math.floor(firstEpochS))).replace(/\D/g, "");
  const full = first.slice(0, Math.max(0, FULL_TIME_DIGITS - digits.length)) + digits;
  const [century, year, month, day, hour, minute, second] = (full.match(/\d\d/g) ?? []).map(Number);
  const mjd = mjdFromCivil(digits.length === FULL_TIME_DIGITS - 2 ? fullYear(year) : 100 * century + year, month, day);
  const time = full.endsWith("240000") ? SECONDS_PER_DAY : secondOfDay(hour, minute, second + Number(`0${fraction}`));
  if (!digits || digits.length > FULL_TIME_DIGITS || Number.isNaN(mjd + time)) {
    throw new ValueError("Give a time as hhmmss or YYYYMMDDhhmmss, such as 063000.");
  }
  return { mjd, secondOfDay: time };
}

/** As RINEX 2 names files: riop0310.21o for a day, riop031g.21o for an hour, and with minutes and seconds for less. */
export function binFileName(prefix: string, startS: number, lengthS: number): string {
  const { year, dayOfYear } = civilFromMjd(mjdFromGpsSecond(startS));
  const [hour, minute, second] = isoTime(nominalUnixMs(startS)).slice(11, 19).split(":");
  const session = lengthS % SECONDS_PER_DAY === 0 ? "0" : String.fromCharCode(97 + Number(hour));
  const clock = (lengthS % 3600 === 0 ? "" : minute) + (lengthS % 60 === 0 ? "" : second);
  return `${prefix}${String(dayOfYear).padStart(3, "0")}${session}${clock}.${String(year).slice(2)}o`;
}

/** "4,18" and "1-3", as after -G. */
export function satellitesFrom(system: string, list: string): string[] {
  return list.split(",").flatMap((item) => {
    const [, from, to = from] = /^(\d\d?)(?:-(\d\d?))?$/.exec(item) ?? [];
    const length = Number(to) - Number(from) + 1;
    if (!(length > 0)) throw new ValueError("List satellites as in -G4,18 or -R1-8.");
    return Array.from({ length }, (_, index) => system + String(Number(from) + index).padStart(2, "0"));
  });
}

/** L1+L2+C1, L1,L2,C1 or L1L2C1. */
export function observablesFrom(text: string): string[] {
  return text
    .toUpperCase()
    .split(/[\s,+]+/)
    .flatMap((part) => (/^([A-Z]\d)+$/.test(part) ? (part.match(/../g) ?? []) : part));
}

/** The words of a configuration file. Quotes hold a value together. */
export function configWords(text: string): string[] {
  const words = text.replace(/^\s*#.*$/gm, "").matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g);
  return Array.from(words, ([, double, single, bare]) => double ?? single ?? bare);
}
