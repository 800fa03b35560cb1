import { median, range } from "npm:d3";
import { type DayStatus, type QualityLimits, MS_PER_DAY, type DayRow, type SiteStation } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { figures } from "../cards/figures.js";
import { dayKey, type Span } from "../inputs/date-field.js";
import type { Dates } from "../inputs/dates.js";
import { COLORS } from "../marks/colors.js";
import { formatNumber } from "../shell/format.js";
import { currentLanguage } from "../shell/language.js";
import { writeParams } from "../shell/url-state.js";
import { common } from "../text/common.js";
import { words } from "../text/quality.js";

export type CalendarDay = DayRow | { timeMs: number; status: "missing" };

export const STATUS_COLORS: Record<DayStatus | "missing", string> = {
  solved: COLORS.water,
  flagged: COLORS.contrast,
  failed: COLORS.fault,
  missing: "var(--rule)",
};
export const STATUSES = Object.keys(STATUS_COLORS) as (keyof typeof STATUS_COLORS)[];

export function hasDays({ tables }: SiteStation): boolean {
  return tables.includes("days");
}

export function spanOf(rows: readonly { timeMs: number }[]): Span | undefined {
  return rows.length > 0 ? { firstMs: rows[0].timeMs, lastMs: rows[rows.length - 1].timeMs } : undefined;
}

/** Every date from the station's first observations to its last that lies in the chosen dates. */
export function calendarDays(days: DayRow[], { fromMs, toMs }: Dates): CalendarDay[] {
  const span = spanOf(days);
  if (!span) return [];
  const byTime = new Map(days.map((day) => [day.timeMs, day]));
  const timesMs = range(Math.max(span.firstMs, fromMs), Math.min(span.lastMs + MS_PER_DAY, toMs), MS_PER_DAY);
  return timesMs.map((timeMs) => byTime.get(timeMs) ?? { timeMs, status: "missing" });
}

export function observedDays(calendar: CalendarDay[]): DayRow[] {
  return calendar.filter((day) => day.status !== "missing");
}

export function chooseDay({ timeMs, status }: CalendarDay): void {
  if (status !== "missing") writeParams({ day: dayKey(timeMs) });
}

/** The stored reasons are English. A broken limit can also be named in another language. */
export function reasonOf(day: CalendarDay): string {
  if (day.status === "missing") return "";
  if (day.status !== "flagged" || currentLanguage() === "en") return day.reason;
  return day.limits
    .split(" ")
    .map((limit) => words().limits[limit as keyof QualityLimits])
    .join(" ");
}

export function dayCounts(calendar: CalendarDay[]): HTMLElement {
  const days = observedDays(calendar);
  const counts = STATUSES.map((status) => ({
    name: status,
    label: words().dayCounts[status],
    value: formatNumber(calendar.filter((day) => day.status === status).length, 0),
  }));
  const complete = formatNumber(median(days, (day) => day.completePercent));
  const mp1 = formatNumber(
    median(days, (day) => day.mp1M),
    2,
  );
  return figures([
    ...counts,
    { name: "median-complete", label: words().medianComplete, value: complete, unit: "%" },
    { name: "median-mp1", label: words().medianMp1, value: mp1, unit: "m" },
  ]);
}

export function noDaysCard(station: SiteStation): HTMLElement {
  const message = hasDays(station) ? common().nothingInDates : words().needsObservations;
  return emptyCard({ name: "no-days", title: common().noData }, message);
}
