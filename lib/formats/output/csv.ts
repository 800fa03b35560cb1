// The one writer of CSV cells. Text stays text in a spreadsheet, and a missing value is empty.
import { isoTime } from "../../time/calendar.js";

type CsvValue = string | number | boolean | Date | null | undefined;

/** The keys are the column names, in English and with their unit, such as `pw_mm`. */
export type CsvRow = Record<string, CsvValue>;

/** Enough for any stored column, and few enough to hide binary noise. */
const SIGNIFICANT_DIGITS = 8;

const FORMULA_START = /^(\s*[=+\-@]|[\t\r])/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
function withoutFormula(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** A spreadsheet may split on semicolons too, and take what follows one for a formula. */
export function csvText(text: string): string {
  const safe = withoutFormula(text).replace(/([;\t\r\n] *"?)(?=[=+\-@])/g, "$1'");
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvCell(value: CsvValue): string {
  if (value instanceof Date) return Number.isFinite(value.getTime()) ? isoTime(value.getTime()) : "";
  if (typeof value === "string") return csvText(value);
  return typeof value === "number" && !Number.isFinite(value) ? "" : String(value ?? "");
}

export function csvLine(cells: readonly CsvValue[]): string {
  return `${Array.from(cells, csvCell).join(",")}\n`;
}

function withoutNoise(value: CsvValue): CsvValue {
  return typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(SIGNIFICANT_DIGITS)) : value;
}

/** Simulated data says so on every row, where cutting the file up cannot lose it. */
export function formatCsv(rows: readonly CsvRow[], simulated: boolean): string {
  const labelledRows = simulated ? rows.map((row): CsvRow => ({ ...row, simulated })) : rows;
  const columns = new Set<string>();
  for (const row of labelledRows) for (const column in row) columns.add(column);
  const body = labelledRows.map((row) => Array.from(columns, (column) => withoutNoise(row[column])));
  return [[...columns], ...body].map(csvLine).join("");
}
