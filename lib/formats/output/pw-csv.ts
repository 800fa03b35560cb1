import { OUTPUT_COLUMNS, type StationPw } from "./columns.js";
import { csvLine, csvText } from "./csv.js";
import { inChunks, rowPrinter, type RowStyle } from "./text-rows.js";

const STYLE: RowStyle = { lead: (_, place) => (place > 0 ? "," : ""), text: csvText, time: (iso) => iso, missing: "" };

export function csvHeader(): string {
  return csvLine(OUTPUT_COLUMNS.map(({ name }) => name));
}

/** Whole lines, many to a string. */
export function csvRows(station: StationPw): Generator<string> {
  const print = rowPrinter(station, STYLE);
  return inChunks(station.pw.timeMs.length, (row) => `${print(row)}\n`);
}
