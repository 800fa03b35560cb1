import { MS_PER_DAY } from "../time/calendar.js";
import { lastIndexAtOrBefore } from "../time/search.js";
import { periodLabel } from "./period.js";
import { stepEndMs, stepIndex, stepStartMs, type Step } from "./steps.js";

/** The times of the first and the last value. */
export interface Span {
  firstMs: number;
  lastMs: number;
}

/** Whole UTC days: from `fromMs` up to, and not including, `toMs`. */
export interface Dates {
  fromMs: number;
  toMs: number;
}

/** Such as 2011-01-02. */
export function dayKey(timeMs: number): string {
  return periodLabel(timeMs, "day");
}

export function wholeDays({ firstMs, lastMs }: Span): Dates {
  return { fromMs: stepEndMs(firstMs, "day") - MS_PER_DAY, toMs: stepEndMs(lastMs, "day") };
}

/** How long a record lasts within these dates, in whole days. A last value at midnight only closes the day before. */
export function recordLengthMs({ firstMs, lastMs }: Span, dates: Dates): number {
  const own = wholeDays({ firstMs, lastMs: Math.max(firstMs, lastMs - 1) });
  return Math.max(Math.min(own.toMs, dates.toMs) - Math.max(own.fromMs, dates.fromMs), MS_PER_DAY);
}

/** The rows of a table of columns that lie in these dates, without copying. Fields that are not columns stay. */
export function withinDates<Table extends { timeMs: Float64Array } | undefined>(table: Table, dates: Dates): Table {
  if (!table) return table;
  const [start, end] = [dates.fromMs, dates.toMs].map((timeMs) => lastIndexAtOrBefore(table.timeMs, timeMs - 0.5) + 1);
  if (start === 0 && end === table.timeMs.length) return table;
  const cut = (field: unknown): unknown =>
    ArrayBuffer.isView(field) ? (field as Float64Array).subarray(start, end) : field;
  return Object.fromEntries(Object.entries(table).map(([name, field]) => [name, cut(field)])) as Table;
}

export function stepMiddleMs(startMs: number, by: Step): number {
  return (startMs + stepEndMs(startMs, by)) / 2;
}

/** From the start of the first row's step to the end of the last one's. */
export function stepDomain(rows: readonly { timeMs: number }[], by: Step): [number, number] {
  return [rows[0].timeMs, stepEndMs(rows[rows.length - 1].timeMs, by)];
}

/** The whole months that the dates touch. */
export function wholeMonths({ fromMs, toMs }: Dates): Dates {
  return { fromMs: stepStartMs(stepIndex(fromMs, "month"), "month"), toMs: stepEndMs(toMs - 1, "month") };
}

/** From the first time of any to the last; undefined when there is none. */
export function jointSpan(spans: readonly (Span | undefined)[]): Span | undefined {
  const known = spans.filter((span) => span !== undefined);
  if (known.length === 0) return undefined;
  return {
    firstMs: Math.min(...known.map((span) => span.firstMs)),
    lastMs: Math.max(...known.map((span) => span.lastMs)),
  };
}
