import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../time/calendar.js";

/** The instant of a clock reading. `afterMs`, the row before, tells the two passes of a repeated hour apart. */
export type TimeZone = (clockMs: number, afterMs: number) => number;

const OFFSET = /^(?:z|utc?|gmt)?\s*(?:([-+−–])\s*(\d\d?)(?::?(\d\d))?)?$/i;

/** Of Z, UTC, -05:00, +0530 or GMT-5, east being positive. NaN for anything else. */
function offsetMs(text: string): number {
  const [whole, sign, hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
  if (!whole || Number(hours) > 14 || Number(minutes) > 59) return NaN;
  return (sign === "+" ? 1 : -1) * (Number(hours) * MS_PER_HOUR + Number(minutes) * MS_PER_MINUTE);
}

function namedZone(timeZone: string): TimeZone {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  const offsetAt = (timeMs: number): number => offsetMs(/GMT([-+−]\d\d:\d\d)?/.exec(format.format(timeMs))?.[0] ?? "");
  const offsetsByDay = new Map<number, number[]>();
  return (clockMs, afterMs) => {
    const day = Math.floor(clockMs / MS_PER_DAY);
    const offsets = offsetsByDay.get(day) ?? [day - 1, day + 2].map((edge) => offsetAt(edge * MS_PER_DAY));
    offsetsByDay.set(day, offsets);
    if (offsets[0] === offsets[1]) return clockMs - offsets[0];
    const instants = offsets
      .map((offset) => clockMs - offset)
      .filter((timeMs) => timeMs + offsetAt(timeMs) === clockMs);
    return instants.find((timeMs) => !(timeMs <= afterMs)) ?? instants[0] ?? clockMs - offsets[0];
  };
}

/** From an offset, or a name such as America/Guayaquil. Undefined for neither. */
export function parseTimeZone(text: string): TimeZone | undefined {
  const fixedMs = offsetMs(text.trim());
  if (!Number.isNaN(fixedMs)) return (clockMs) => clockMs - fixedMs;
  // Abbreviations are refused: each of CST, BST and ECT stands for several zones.
  if (!text.includes("/")) return undefined;
  try {
    return namedZone(text.trim());
  } catch {
    return undefined;
  }
}

const HOURS_BY_ABBREVIATION: Record<string, number> = {
  ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, CET: 1, CEST: 2 },
  ...{
    ECT: -5,
    GALT: -6,
    COT: -5,
    PET: -5,
    BOT: -4,
    VET: -4,
    CLT: -4,
    CLST: -3,
    ART: -3,
    HOA: -3,
    UYT: -3,
    BRT: -3,
    BRST: -2,
  },
};
/** Each of the last stands for several zones, even within the Americas. */
export const ZONE_ABBREVIATIONS = [...Object.keys(HOURS_BY_ABBREVIATION), "CST", "AST", "AMT", "BST", "IST"];
const ZONES_BY_PLACE: [RegExp, string][] = [
  [/gal[aá]pagos/i, "Pacific/Galapagos"],
  [/ecuador|quito/i, "America/Guayaquil"],
  [/colombia|bogot[aá]/i, "America/Bogota"],
  [/per[uú]|lima/i, "America/Lima"],
  [/bolivia/i, "America/La_Paz"],
  [/argentina/i, "America/Argentina/Buenos_Aires"],
  [/bras[ií]lia/i, "America/Sao_Paulo"],
  [/arizona|mountain standard/i, "America/Phoenix"],
];

/** Of Z, UTC, -05:00, +0530, GMT-5 or MST, east being positive. NaN for anything else. */
export function offsetOrAbbreviationMs(text: string): number {
  return (HOURS_BY_ABBREVIATION[text.toUpperCase()] ?? NaN) * MS_PER_HOUR || offsetMs(text);
}

/** What some words say of a clock. With no zone, they say that it is not UTC, and no more. */
export interface ZoneMention {
  quote: string;
  zone?: TimeZone;
}

const OFFSET_IN_TEXT =
  /(?<![a-z])(?:utc|gmt|ut)\s*\(?[-+−–]\s*\d\d?(?::?\d\d)?|(?<![\d\p{L}])[-+−–]\d\d?:\d\d|(?<=[([])[-+−–]\d\d?(?:00)?(?= ?h?[)\]])|[A-Z][a-z]+(?:\/[A-Z][\w-]+)+/giu;
const LOCAL = /(?<![a-z])(local|lt|lst|solar|civil|oficial|(standard|daylight) time)(?![a-z])/i;

/** A zone that is named among other words, as in "Hora (UTC-5)", "time_MST" and "hora de Ecuador". */
export function zoneMentionIn(text: string): ZoneMention | undefined {
  for (const [quote] of text.matchAll(OFFSET_IN_TEXT)) {
    const zone = parseTimeZone(quote.replace("(", ""));
    if (zone) return { quote, zone };
  }
  const words = text.split(/[^\p{L}]+/u);
  // In small letters, "est" and "art" are words.
  const quote = words.find((word) => ZONE_ABBREVIATIONS.includes(words.length <= 3 ? word.toUpperCase() : word));
  const fixedMs = quote ? offsetOrAbbreviationMs(quote) : NaN;
  if (quote) return Number.isNaN(fixedMs) ? { quote } : { quote, zone: (clockMs) => clockMs - fixedMs };
  const place = ZONES_BY_PLACE.find(([name]) =>
    new RegExp(`(hora|time).{0,20}\\b(${name.source})|(${name.source}) time`, "i").test(text),
  );
  if (place) return { quote: text, zone: parseTimeZone(place[1]) };
  if (LOCAL.test(text)) return { quote: text };
  return words.some((word) => /^(utc?|gmt|gpst|z|zulu)$/i.test(word))
    ? { quote: "UTC", zone: (clockMs) => clockMs }
    : undefined;
}
