import { csvText } from "./csv-text.js";
import { isoTime } from "../../time/calendar.js";

type CsvValue = string | number | boolean | Date | null | undefined;

/** The keys are the column names, in English and with their unit, such as `pw_mm`. */
export type CsvRow = Record<string, CsvValue>;

/** Enough for any stored column, and few enough to hide binary noise. */
const SIGNIFICANT_DIGITS = 8;

function cell(value: CsvValue): string {
  if (value instanceof Date) return Number.isFinite(value.getTime()) ? isoTime(value.getTime()) : "";
  if (typeof value === "string") return csvText(value);
  if (typeof value !== "number") return String(value ?? "");
  if (!Number.isFinite(value)) return "";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS)));
}

/** Missing values are empty. Simulated data says so on every row, where cutting the file up cannot lose it. */
export function formatCsv(rows: readonly CsvRow[], simulated: boolean): string {
  const labelledRows = simulated ? rows.map((row): CsvRow => ({ ...row, simulated })) : rows;
  const columns = new Set<string>();
  for (const row of labelledRows) for (const column in row) columns.add(column);
  const body = labelledRows.map((row) => Array.from(columns, (column) => cell(row[column])));
  return [Array.from(columns, cell), ...body].map((cells) => `${cells.join(",")}\n`).join("");
}
