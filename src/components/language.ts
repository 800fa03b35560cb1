// The reader's language, and numbers and times as text in it. Times are always in UTC.
import { readParam, type Interval, type Step } from "gnss-vapor/browser";

const studyLanguage = document.querySelector<HTMLMetaElement>("meta[name=study-language]")?.content;
export const language = [readParam("lang"), studyLanguage].find((code) => code === "en" || code === "es") ?? "en";

/** The English or the Spanish, whichever the reader has chosen. */
export function t<Words>(en: Words, es: Words): Words {
  return language === "es" ? es : en;
}

/** What several pages say alike. */
export const WORDS = {
  station: t("Station", "Estación"),
  coverage: t("Coverage", "Cobertura"),
  pw: t("Precipitable water", "Agua precipitable"),
  pwAxis: "PW (mm)",
  pwSumAxis: t("Sum of PW (mm)", "Suma de PW (mm)"),
  ztd: t("Zenith total delay", "Retardo cenital total"),
  ztdAxis: "ZTD (mm)",
  dateAxis: t("Date (UTC)", "Fecha (UTC)"),
  timeAxis: t("Time (UTC)", "Fecha y hora (UTC)"),
  simulated: t("Simulated data", "Datos simulados"),
  noData: t("Nothing to show yet", "Aún no hay nada que mostrar"),
};

const LOCALE = t("en-GB", "es");
const MISSING = "–";
const LEAST_P_SHOWN = 0.001;

// An Intl formatter costs far more to make than to use.
const numberFormats = new Map<string, Intl.NumberFormat>();
const timeFormats = new Map<string, Intl.DateTimeFormat>();

function numberAs(value: number | undefined, options: Intl.NumberFormatOptions): string {
  if (value === undefined || !Number.isFinite(value)) return MISSING;
  const key = JSON.stringify(options);
  const format = numberFormats.get(key) ?? new Intl.NumberFormat(LOCALE, options);
  numberFormats.set(key, format);
  return format.format(value).replace("-", "−");
}

export function formatTimeAs(time: number | Date, options: Intl.DateTimeFormatOptions): string {
  if (!Number.isFinite(Number(time))) return MISSING;
  const key = JSON.stringify(options);
  const format = timeFormats.get(key) ?? new Intl.DateTimeFormat(LOCALE, { ...options, timeZone: "UTC" });
  timeFormats.set(key, format);
  return format.format(time);
}

function decimals(digits: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "negative" };
}

/** A dash for NaN or undefined. */
export function formatNumber(value: number | undefined, digits = 1): string {
  return numberAs(value, decimals(digits));
}

export function formatSigned(value: number | undefined, digits = 1): string {
  return numberAs(value, { ...decimals(digits), signDisplay: "exceptZero" });
}

/** With as many decimals as the value has, as on an axis. */
export function formatPlain(value: number): string {
  return numberAs(value, { maximumFractionDigits: 8, signDisplay: "negative", useGrouping: "min2" });
}

/** A share from 0 to 1. */
export function formatPercent(share: number | undefined, digits = 0): string {
  return numberAs(share, { ...decimals(digits), style: "percent" });
}

export function formatDay(time: number | Date): string {
  return formatTimeAs(time, { day: "numeric", month: "short", year: "numeric" });
}

/** Whole days, from `fromMs` up to `toMs`; empty when they have no bounds. */
export function formatDays({ fromMs, toMs }: { fromMs: number; toMs: number }): string {
  return Number.isFinite(fromMs + toMs) ? [...new Set([fromMs, toMs - 1].map(formatDay))].join(" – ") : "";
}

export function formatMonth(time: number | Date): string {
  return formatTimeAs(time, { month: "short", year: "numeric" });
}

export function formatClock(time: number | Date): string {
  return formatTimeAs(time, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
}

export function formatInstant(time: number | Date): string {
  return `${formatDay(time)}, ${formatClock(time)} UTC`;
}

/** The day, month or year that starts at this time. */
export function formatStep(time: number | Date, step: Step): string {
  if (step === "year") return formatTimeAs(time, { year: "numeric" });
  return step === "day" ? formatDay(time) : formatMonth(time);
}

/** January is 0. */
export function formatMonthName(month: number, length: "long" | "short" | "narrow" = "long"): string {
  return formatTimeAs(Date.UTC(2000, month), { month: length });
}

/** The decimals that show an error, or any other size, to two significant digits. */
export function decimalsFor(size: number): number {
  return Math.min(Math.max(1 - Math.floor(Math.log10(Math.abs(size))), 0), 4);
}

export function formatWithError({ value, standardError }: { value: number; standardError: number }): string {
  const decimals = decimalsFor(standardError);
  return `${formatSigned(value, decimals)} ± ${formatNumber(standardError, decimals)}`;
}

export function formatInterval([lower, upper]: Interval, decimals: number, format = formatSigned): string {
  return `${format(lower, decimals)} ${t("to", "a")} ${format(upper, decimals)}`;
}

export function formatP(p: number | undefined): string {
  return p !== undefined && p < LEAST_P_SHOWN ? `< ${formatNumber(LEAST_P_SHOWN, 3)}` : formatNumber(p, 3);
}

/** Such as "p = 0.021" or "p < 0.001". */
export function statedP(p: number): string {
  return `p ${p < LEAST_P_SHOWN ? "" : "= "}${formatP(p)}`.replaceAll(" ", "\u00a0");
}

/** Such as "12.3 ± 0.8 mm". */
export function formatReading({ value, sigma }: { value: number; sigma: number }, unit = "mm"): string {
  return `${formatNumber(value)}${Number.isFinite(sigma) ? ` ± ${formatNumber(sigma)}` : ""} ${unit}`;
}
