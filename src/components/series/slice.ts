import { bisectLeft } from "npm:d3";
import type { Dates } from "../inputs/dates.js";

/** The rows of a table of columns that lie in these dates, without copying. Fields that are not columns stay. */
export function withinDates<Table extends { timeMs: Float64Array } | undefined>(
  table: Table,
  { fromMs, toMs }: Dates,
): Table {
  if (!table) return table;
  const [start, end] = [bisectLeft(table.timeMs, fromMs), bisectLeft(table.timeMs, toMs)];
  if (start === 0 && end === table.timeMs.length) return table;
  const cut = (field: unknown): unknown =>
    ArrayBuffer.isView(field) ? (field as Float64Array).subarray(start, end) : field;
  return Object.fromEntries(Object.entries(table).map(([name, field]) => [name, cut(field)])) as Table;
}
