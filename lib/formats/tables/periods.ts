// The period that a heading names for its rain, as in "mm/h", "last 24 h" and "diaria".
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../time/calendar.js";

export interface RainPeriod {
  /** A rate is a depth per period. A window ends at each row. A calendar's period is an hour, day, month or year. */
  kind: "rate" | "window" | "calendar";
  ms: number;
}

export const MEAN_MONTH_MS = 30.4375 * MS_PER_DAY;
const LENGTHS: [ms: number, nouns: string, adjectives: string][] = [
  [1000, "s|sec|seg|second|segundo", "secondly"],
  [MS_PER_MINUTE, "min|mins|minutes?|minutos?", "minutely"],
  [MS_PER_HOUR, "h|hrs?|hs|hours?|horas?", "hourly|hor[aá]ri[ao]"],
  [MS_PER_DAY, "d|days?|d[ií]as?", "daily|di[aá]ri[ao]|today|hoy|hoje|since midnight|desde medianoche"],
  [7 * MS_PER_DAY, "weeks?|semanas?", "weekly|semanal"],
  [MEAN_MONTH_MS, "months?|mon|m[eê]s", "monthly|mensu?al"],
  [12 * MEAN_MONTH_MS, "years?|yr|a[nñ]o", "yearly|ann?ual|ytd"],
];
const NOUN = `(${LENGTHS.map(([, nouns]) => nouns).join("|")})`;
const ADJECTIVE = `(${LENGTHS.map(([, , adjectives]) => adjectives).join("|")})`;
const LAST = "(?:last|past|previous|[uú]ltim[ao]s?)";
const pattern = (text: string): RegExp => new RegExp(`(?:${text})(?!\\p{L})`, "iu");
const FORMS: [RainPeriod["kind"], RegExp][] = [
  ["rate", pattern(String.raw`(?:/|(?<!\p{L})p[eo]r )\s*()${NOUN}`)],
  ["rate", pattern(String.raw`(?<=[ .·m2])()${NOUN} ?(?:\^|\*\*)?[-−]1`)],
  ["rate", pattern(String.raw`(?<=(?<!\p{L})(?:mm|in) ?)()${NOUN}`)],
  ["window", pattern(String.raw`(?:/|${LAST} ?)?(?<!\d)(\d+)[ -]?${NOUN}`)],
  ["window", pattern(String.raw`${LAST} ?()${NOUN}`)],
  ["calendar", pattern(String.raw`(?<!\p{L})()(?:${ADJECTIVE}|(?=\p{L}{3})${NOUN})`)],
];

/** The period in a label, and the label without it. */
export function splitPeriod(label: string): { period?: RainPeriod; rest: string } {
  let period: RainPeriod | undefined;
  let rest = label.normalize("NFKC").replaceAll("_", " ");
  for (const [kind, form] of FORMS) {
    const [found, count, word, otherWord] = form.exec(rest) ?? [];
    if (!found) continue;
    const isNamed = ([, nouns, adjectives]: (typeof LENGTHS)[number]): boolean =>
      new RegExp(`^(${nouns}|${adjectives})$`, "i").test(word ?? otherWord);
    const isMean = kind === "calendar" && /\b(mean|average|m[eé]di[ao]|promedio)\b/i.test(rest);
    period ??= { kind: isMean ? "rate" : kind, ms: Number(count || 1) * (LENGTHS.find(isNamed)?.[0] ?? NaN) };
    rest = rest.replace(form, " ");
  }
  return { period, rest };
}
