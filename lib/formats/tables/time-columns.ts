// Which columns hold a table's dates and times of day, and how to read them.
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../time/calendar.js";
import { InputError } from "../problem.js";
import { dateOrderOf } from "./date-order.js";
import { dayStartMs, mjdToSecondMs, parseClock, parseStamp, yearDayMs, type Stamp } from "./date-text.js";
import { monthFromName } from "../../time/month-names.js";
import { DATE_ORDERS, TIME_ROLES, type Role } from "./settings.js";
import type { Cell } from "./sheet.js";
import { CHOSEN, columnFor, columnHint, headingProblem, labelOf, sample, type Column, type Table } from "./table.js";

const GPS_START_MS = Date.UTC(1980, 0, 6);
/** As NetCDF has it: "hours since 1900-01-01". */
const COUNT_SINCE = /(second|minute|hour|day)s? since (\d{4}-\d\d?-\d\d?(?:[T ][\d:]+)?)/i;
const COUNTED_MS: Record<string, number> = { second: 1000, minute: MS_PER_MINUTE, hour: MS_PER_HOUR, day: MS_PER_DAY };
const CLOCK_RANGE = /^(\d\d?:\d\d) ?(?:[-–]|a|to) ?(\d\d?:\d\d)$/;

/** Some columns, and how a row's stamp is read from them. */
export interface Part {
  columns: Column[];
  read(row: number): Stamp;
}

const toNumber = (cell: Cell): number =>
  /^\d+([.,]\d+)?$/.test(String(cell)) ? Number(String(cell).replace(",", ".")) : NaN;

const isDate = (text: string): boolean => DATE_ORDERS.some((order) => !Number.isNaN(parseStamp(text, order).clockMs));
const holdsDates = (column: Column): boolean => sample(column).some(isDate);
/** A short number such as 1900 may be a year, but under "time" it may be an hour. */
const holdsPlainDates = (column: Column): boolean =>
  sample(column).some((text) => (column.role === "date" || !/^\d{1,7}([.,]\d+)?$/.test(text)) && isDate(text));

function columnsFor(table: Table, roles: Role[]): Column[] {
  return roles.flatMap((role) =>
    table.columns.filter((column) => column.role === role).sort((a, b) => b.rank - a.rank),
  );
}

/** Of a local and a UTC column, the second leaves nothing to settle. */
function bestOf(columns: Column[]): Column | undefined {
  return (
    columns.find(({ rank }) => rank === CHOSEN) ?? columns.find(({ heading }) => /utc/i.test(heading)) ?? columns[0]
  );
}

function datesInOneColumn(table: Table, roles: Role[], isFit: (column: Column) => boolean): Part | undefined {
  const column = bestOf(columnsFor(table, roles).filter(isFit));
  if (!column) return undefined;
  const order = dateOrderOf(table, column);
  return { columns: [column], read: (row) => parseStamp(String(column.cells[row]), order) };
}

function datesInParts(table: Table): Part | undefined {
  const [year, month, day, dayOfYear, mjd, week] = (
    ["year", "month", "day", "dayOfYear", "mjd", "gpsWeek"] as const
  ).map((role) => columnsFor(table, [role]).at(0));
  // Beside a day or an hour, plain seconds are not the week's.
  const secondOfWeek = columnsFor(
    table,
    columnsFor(table, ["day", "hour"]).length > 0 ? ["secondOfWeek"] : ["secondOfWeek", "second"],
  ).at(0);
  const at = (column: Column, row: number): number => toNumber(column.cells[row]);
  const ordinal = month && day ? undefined : (dayOfYear ?? day);
  if (year && ordinal)
    return { columns: [year, ordinal], read: (row) => ({ clockMs: yearDayMs(at(year, row), at(ordinal, row)) }) };
  if (year && month) {
    const monthAt = (row: number): number => at(month, row) || monthFromName(String(month.cells[row]));
    const read = (row: number): Stamp => ({
      clockMs: dayStartMs(at(year, row), monthAt(row), day ? at(day, row) : 1),
      isCoarse: !day,
    });
    return { columns: day ? [year, month, day] : [year, month], read };
  }
  if (week && secondOfWeek) {
    const read = (row: number): Stamp => ({
      clockMs: GPS_START_MS + 7 * MS_PER_DAY * at(week, row) + 1000 * at(secondOfWeek, row),
      offsetMs: 0,
    });
    return { columns: [week, secondOfWeek], read };
  }
  return mjd && { columns: [mjd], read: (row) => ({ clockMs: mjdToSecondMs(at(mjd, row)) }) };
}

function countedDates(table: Table): Part | undefined {
  const column = columnsFor(table, ["time", "date"]).find((one) => COUNT_SINCE.test(labelOf(one)));
  if (!column) return undefined;
  const [, unit, start] = COUNT_SINCE.exec(labelOf(column)) ?? [];
  const [startMs, unitMs] = [parseStamp(start, "ymd").clockMs, COUNTED_MS[unit.toLowerCase()]];
  return {
    columns: [column],
    read: (row) => ({ clockMs: startMs + 1000 * Math.round((toNumber(column.cells[row]) * unitMs) / 1000) }),
  };
}

export function datePart(table: Table): Part {
  const dates =
    countedDates(table) ??
    datesInOneColumn(table, ["time", "date", "day", "month", "hour"], holdsPlainDates) ??
    datesInParts(table) ??
    datesInOneColumn(table, ["time", "day", "month", "year"], holdsDates);
  if (dates) return dates;
  const [column] = columnsFor(table, [...TIME_ROLES]);
  const cause = `No column holds a date with its year: "${column.heading}" starts with "${column.cells[0]}".`;
  const remedy = `Write dates as 2011-01-31, or name their column with ${columnHint("time")}.`;
  throw new InputError(headingProblem(table, cause, remedy));
}

/** Bare numbers are hours, unless the column shows them to be hhmm, or fractions of a day. */
function clockReader(column: Column): (cell: Cell) => Stamp {
  const numbers = column.cells.map(toNumber).filter((value) => !Number.isNaN(value));
  const isPacked =
    numbers.filter((value) => value > 24).length > numbers.length / 10 || /^\d{4}$/.test(sample(column)[0] ?? "");
  const unitMs = numbers.every((value) => value < 1) ? MS_PER_DAY : MS_PER_HOUR;
  const width = numbers.some((value) => value > 9999) ? 6 : 4;
  // 13:00-14:00 is an hour that ends at 14:00, unless every row has the same ending, which is then a zone.
  const areRanges = new Set(sample(column).map((text) => CLOCK_RANGE.exec(text)?.[2])).size > 2;
  return (cell) => {
    if (areRanges)
      return {
        clockMs:
          parseClock(CLOCK_RANGE.exec(String(cell))?.[2] ?? "").clockMs ||
          (CLOCK_RANGE.test(String(cell)) ? MS_PER_DAY : NaN),
      };
    const value = toNumber(cell);
    if (Number.isNaN(value)) return parseClock(String(cell).normalize("NFKC"));
    if (isPacked) return parseClock(String(value).padStart(width, "0"));
    return { clockMs: value <= 24 ? Math.round((value * unitMs) / 1000) * 1000 : NaN };
  };
}

export function clockPart(table: Table, dates: Part): Part | undefined {
  const isUtc = (column: Column): boolean => /utc/i.test(column.heading);
  const free = columnsFor(table, ["time", "hour"]).filter(
    (column) =>
      !dates.columns.includes(column) && sample(column).length > 0 && !/\d[-/]\d+[-/]/.test(sample(column)[0]),
  );
  const hour =
    free.length > 1 ? (free.find((column) => isUtc(column) === isUtc(dates.columns[0])) ?? free[0]) : free.at(0);
  const [minute, second] = [
    hour && columnFor(table, "minute"),
    columnsFor(table, ["second"]).find((column) => !dates.columns.includes(column)),
  ];
  if (!hour && !second) return undefined;
  const readHour = hour && clockReader(hour);
  // "Min" beside a whole clock time is a minimum.
  const addsMinutes = minute && hour && !sample(hour)[0].includes(":");
  const read = (row: number): Stamp => {
    const stamp = hour && readHour ? readHour(hour.cells[row]) : { clockMs: 0 };
    const laterMs =
      (addsMinutes ? toNumber(minute.cells[row]) * MS_PER_MINUTE : 0) +
      (second ? toNumber(second.cells[row]) * 1000 : 0);
    return { ...stamp, clockMs: laterMs <= MS_PER_DAY ? stamp.clockMs + laterMs : NaN };
  };
  return { columns: [hour, minute, second].filter((column) => column !== undefined), read };
}
