import { isoDate, mjdFromUnixMs } from "../../time/calendar.js";
import { InputError } from "../problem.js";
import { parseStamp, withDateStrokes } from "./date-text.js";
import { isFromInmet, linesAbove } from "./preamble.js";
import { DATE_ORDERS, settingHint, type DateOrder } from "./settings.js";
import { labelOf, type Column, type Table } from "./table.js";

/** Such as 01/02/2011 or 01-Feb-11: a date that starts with neither a whole year nor a month's name. */
const OPEN_TO_ORDER = /(?<![\d:./-])\d\d?[-/. ](\d\d?|\p{L}{3,}\.?)[-/. ]\d{2,4}(?![\d:])/u;
const REMEDY = `Say which comes first, with ${settingHint("--date-order dmy, mdy or ymd", "dateOrder")}.`;
const PATTERNS: Record<DateOrder, RegExp> = { dmy: /dd\W?mm\W?[ya]/i, mdy: /mm\W?dd\W?[ya]/i, ymd: /[ya]\W?mm\W?dd/i };

interface Reading {
  order: DateOrder;
  daysMs: number[];
  faults: number;
}

function spanMs({ daysMs }: Reading): number {
  const valid = Float64Array.from(daysMs.filter(Number.isFinite)).sort();
  return valid[valid.length - 1] - valid[0];
}

/** The readings that leave the fewest dates impossible. */
function bestReadings(dates: string[], isYearFirstStated: boolean): Reading[] {
  const all = DATE_ORDERS.map((order) => {
    const daysMs = dates.map((date) => parseStamp(date, order).clockMs);
    return { order, daysMs, faults: daysMs.filter(Number.isNaN).length };
  });
  const best = all.filter(({ faults }) => faults === Math.min(...all.map((reading) => reading.faults)));
  // With two-digit years, the days of one month also read as so many years. That is never what is meant.
  return best.filter(
    (reading) => isYearFirstStated || reading.order !== "ymd" || best.length === 1 || spanMs(reading) < spanMs(best[0]),
  );
}

/** The order of day, month and year in a column: as stated, or the only one that its dates allow. */
export function dateOrderOf(table: Table, column: Column): DateOrder {
  const labels = [labelOf(column), ...linesAbove(table).map(({ text }) => text)];
  const [written] = labels.flatMap((label) => DATE_ORDERS.filter((order) => PATTERNS[order].test(label)));
  const firstRows = new Map<string, number>();
  column.cells.forEach((cell, row) => {
    const text = withDateStrokes(String(cell));
    const date = /^\d{4}/.test(text) ? undefined : OPEN_TO_ORDER.exec(text)?.[0];
    if (date && !firstRows.has(date)) firstRows.set(date, row);
  });
  const dates = [...firstRows.keys()];
  const refuse = (at: number, cause: string): InputError =>
    new InputError({ file: table.file, line: table.lines[firstRows.get(dates[at]) ?? 0], cause, remedy: REMEDY });
  const [best, ...rivals] = bestReadings(dates, [written, table.settings.dateOrder].includes("ymd"));
  // A spreadsheet rewrites the dates and keeps the heading, so what a table says counts only where its dates agree.
  const stated = [written, table.settings.dateOrder, isFromInmet(table) ? "dmy" : undefined] as const;
  const agreed = stated.find((order) => [best, ...rivals].some((reading) => reading.order === order));
  if (agreed === table.settings.dateOrder && agreed) return agreed;
  const opposite = best.order === "dmy" ? "mdy" : "dmy";
  const stray = dates.findIndex(
    (date, at) => Number.isNaN(best.daysMs[at]) && parseStamp(date, opposite).clockMs > -Infinity,
  );
  if (stray >= 0)
    throw refuse(stray, `The dates mix day first and month first: "${dates[stray]}" goes against the others.`);
  if (agreed) return agreed;
  for (const rival of rivals) {
    const at = best.daysMs.findIndex((dayMs, index) => Math.abs(dayMs - rival.daysMs[index]) > 0);
    if (at < 0) continue;
    const [one, other] = [best, rival].map(({ daysMs }) => isoDate(mjdFromUnixMs(daysMs[at])));
    throw refuse(
      at,
      `The date "${dates[at]}" is ambiguous: it could be ${one} or ${other}, and no row shows whether the day or the month is first.`,
    );
  }
  return best.order;
}
