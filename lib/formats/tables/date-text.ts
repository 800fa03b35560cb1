// One cell's date, in any of the ways that people and programs spell it.
import { mjdFromCivil, mjdFromUnixMs, mjdFromYearDay, MS_PER_DAY, unixMsFromMjd } from "../../time/calendar.js";
import { monthFromName } from "../../time/month-names.js";
import type { DateOrder } from "./settings.js";
import { offsetOrAbbreviationMs } from "./time-zone.js";

/** A reading of some clock, as Unix milliseconds; NaN when the text is none. */
export interface Stamp {
  clockMs: number;
  /** Present when the text names its zone. */
  offsetMs?: number;
  /** Set when the text names a month or year, and no day. */
  isCoarse?: boolean;
}

const ISO = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):([0-5]\d):([0-5]\d)(Z?)$/;
const ZONE = String.raw`(z|utc?|gmt|[a-z]{2,3}t|(?:utc|gmt)?\s?[-+−]\d\d?(?::?\d\d)?)?`;
const CLOCK = new RegExp(
  String.raw`^(\d\d?)(?:(?:[:h]|(?=\d\d))([0-5]\d)(?::?([0-5]\d(?:[.,]\d+)?|60))?)?\s?(?:h|hs|hrs)?\s?(?:([ap])\.?(?:\s?m\.?)?)?\s?${ZONE}$`,
);
const DATE_AND_CLOCK = /^(.*?\d)(?:t|,?\s+(?:at |a las |às |- )?|_)(\d\d?(?::|h\d|\s?[ap]\.?\s?m).*)$/;
const DATE_AND_BARE_CLOCK = /^(\d+[-/.]\w+[-/.]\d+|\d{8})[t _](\d.*)$/;
const IDLE_WORDS =
  /^(de|del|of|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|lunes|martes|mi.rcoles|jueves|viernes|s.bado|domingo)$/;
const SPREADSHEET_DAY_ZERO_MJD = 15_018;
const NO_STAMP: Stamp = { clockMs: NaN };

/** Tables go back before 1980, so their two-digit years run from 1950. */
function tableYear(year: number): number {
  if (year >= 100) return year >= 1700 && year < 2200 ? year : NaN;
  return year + (year >= 50 ? 1900 : 2000);
}

export function dayStartMs(year: number, month: number, day: number): number {
  return unixMsFromMjd(mjdFromCivil(tableYear(year), month, day));
}

/** The day may have a fraction. */
export function yearDayMs(year: number, dayOfYear: number): number {
  const mjd = mjdFromYearDay(tableYear(year), dayOfYear);
  return dayOfYear >= 1 && mjd < mjdFromCivil(tableYear(year) + 1, 1, 1) ? mjdToSecondMs(mjd) : NaN;
}

/** Fractions of a day are never exact, so the nearest second is taken. */
export function mjdToSecondMs(mjd: number): number {
  return mjd > 0 && mjd < 124_000 ? Math.round(unixMsFromMjd(mjd) / 1000) * 1000 : NaN;
}

/** Since midnight, from 7:30, 0730 UTC, 7h30, 7:30 pm or 24:00. */
export function parseClock(text: string): Stamp {
  const [whole, hours, minutes = 0, seconds = "0", half, zone] = CLOCK.exec(text.toLowerCase()) ?? [];
  if (!whole || (half && Number(hours) > 12)) return NO_STAMP;
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const clockMs = Math.round(1000 * (3600 * hour + 60 * Number(minutes) + Number(seconds.replace(",", "."))));
  return clockMs <= MS_PER_DAY ? { clockMs, ...(zone && { offsetMs: offsetOrAbbreviationMs(zone) }) } : NO_STAMP;
}

/** yyyy, yyyymm, yyyyddd and yyyymmdd, the last with or without hhmmss. */
function fromPackedDigits(digits: string): Stamp {
  const [year, month, day] = [digits.slice(0, 4), digits.slice(4, 6) || "1", digits.slice(6, 8) || "1"].map(Number);
  if (digits.length === 7) return { clockMs: yearDayMs(year, Number(digits.slice(4))) };
  const clockMs = dayStartMs(year, month, day) + parseClock(digits.slice(8) || "0").clockMs;
  return { clockMs, isCoarse: digits.length < 8 };
}

function fromNumber(text: string): Stamp {
  if (/^(18|19|20)\d\d(\d\d|\d{3}|\d{4}(\d\d){0,3})?$/.test(text)) return fromPackedDigits(text);
  const value = Number(text);
  if (value >= 1900 && value < 2100) {
    const [startMjd, endMjd] = [0, 1].map((later) => mjdFromCivil(Math.floor(value) + later, 1, 1));
    return { clockMs: mjdToSecondMs(startMjd + (value % 1) * (endMjd - startMjd)) };
  }
  // A spreadsheet's day count reaches 50,000 in 2036, and the Modified Julian Date passed it in 1995.
  if (value >= 10_000 && value < 50_000) return { clockMs: mjdToSecondMs(value + SPREADSHEET_DAY_ZERO_MJD) };
  if (value >= 50_000 && value < 70_000) return { clockMs: mjdToSecondMs(value) };
  const unixMs = value > 1e11 ? value : value * 1000;
  return value > 3e8 ? { clockMs: mjdToSecondMs(mjdFromUnixMs(unixMs)), offsetMs: 0 } : NO_STAMP;
}

function fromTwoParts([first, second]: string[]): Stamp {
  if (/^\d{4} \d{3}$/.test(`${first} ${second}`)) return { clockMs: yearDayMs(Number(first), Number(second)) };
  const [year, month] = /^\d{4}$/.test(first) ? [first, second] : [second, first];
  const named = monthFromName(month);
  if (!(named ? /^(\d\d){1,2}$/ : /^\d{4}$/).test(year)) return NO_STAMP;
  return { clockMs: dayStartMs(Number(year), named || Number(month), 1), isCoarse: true };
}

/** `order` counts only where neither a four-digit year in front nor a month's name settles it. */
function fromThreeParts(parts: string[], order: DateOrder): Stamp {
  const named = parts.findIndex((part) => monthFromName(part) > 0);
  let used = order;
  if (parts[0].length === 4 && named !== 0) used = "ymd";
  else if (named === 0) used = "mdy";
  else if (named === 1 && (order === "mdy" || parts[2].length === 4)) used = "dmy";
  const [year, month, day] = [..."ymd"].map((letter) => parts[used.indexOf(letter)]);
  if (!/^(\d\d){1,2}$/.test(year)) return NO_STAMP;
  return { clockMs: dayStartMs(Number(year), monthFromName(month) || Number(month), Number(day)) };
}

/** 31012011 as 31/01/2011. Read with the year first, its month would be 19 or 20. */
export function withDateStrokes(text: string): string {
  return text.length === 8 ? text.replace(/^(\d\d)(\d\d)((?:19|20)\d\d)$/, "$1/$2/$3") : text;
}

function parseDay(text: string, order: DateOrder): Stamp {
  if (/^\d+([.,]\d+)?$/.test(text) && !/^\d\d?\.\d{4}$/.test(text)) return fromNumber(text.replace(",", "."));
  const parts = (text.replace(/(?<=\d)(st|nd|rd|th)\b/, "").match(/\d+|\p{L}+/gu) ?? []).filter(
    (part) => !IDLE_WORDS.test(part),
  );
  if (parts.length === 2) return fromTwoParts(parts);
  return parts.length === 3 && !text.includes(":") ? fromThreeParts(parts, order) : NO_STAMP;
}

export function parseStamp(cell: string, order: DateOrder): Stamp {
  const iso = ISO.exec(cell);
  if (iso && iso[4] < "24") {
    const clockMs = dayStartMs(+iso[1], +iso[2], +iso[3]) + 1000 * (3600 * +iso[4] + 60 * +iso[5] + +iso[6]);
    return iso[7] ? { clockMs, offsetMs: 0 } : { clockMs };
  }
  if (cell.length > 60) return NO_STAMP;
  const text = withDateStrokes(cell.normalize("NFKC").toLowerCase());
  const sinex = /^(\d\d|\d{4}):(\d{3}):(\d{5})$/.exec(text);
  if (sinex) return { clockMs: yearDayMs(Number(sinex[1]), Number(sinex[2])) + 1000 * Number(sinex[3]) };
  const [, day, clock] = DATE_AND_CLOCK.exec(text) ?? DATE_AND_BARE_CLOCK.exec(text) ?? [];
  if (day === undefined) return text.includes(":") ? NO_STAMP : parseDay(text, order);
  const [date, time] = [parseDay(day, order), parseClock(clock)];
  return date.isCoarse ? NO_STAMP : { ...time, clockMs: date.clockMs + time.clockMs };
}
