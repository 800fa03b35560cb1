// SIRGAS's hourly delays, as its troposphere centre in Mendoza serves them: a CSV file with no headings.
import { columnsOf } from "./layout.js";
import type { TableSettings } from "./settings.js";
import type { Row, Sheet } from "./sheet.js";
import type { Layout } from "./table.js";

// 2012-01-01 00:00:00,101594.14,286.85,18.23,1.8121,0.0079,2.0
const HEADINGS = [
  "time (UTC)",
  "sea-level pressure (Pa)",
  "temperature (K)",
  "IWV (mm)",
  "ZTD (m)",
  "ZTD sigma (m)",
  "centres",
];
const RANGES = [
  [85_000, 110_000],
  [200, 330],
  [-20, 120],
  [0.9, 3.2],
];
/** As in BOGT_12.csv. */
const STATION_IN_NAME = /(?:^|[\\/])([a-z\d]{4}(?:\d\d[a-z]{3})?)(?:[_ -]\d[^\\/]*|\.[^\\/]*)$/i;

function isRecord({ cells }: Row): boolean {
  const [time, ...numbers] = cells.map(String);
  const isInRange = ([low, high]: number[], at: number): boolean => {
    const value = Number(numbers[at].replace(/[\s.,](?=\d{3}[.,])/, "").replace(",", "."));
    return value >= low && value <= high;
  };
  return cells.findLastIndex(Boolean) === HEADINGS.length - 1 && /\d[-/.:]\d/.test(time) && RANGES.every(isInRange);
}

export function sirgasLayout(sheets: Sheet[], settings: TableSettings): Layout | undefined {
  for (const sheet of sheets) {
    const rows = sheet.top.filter(({ cells }) => cells.filter(Boolean).length > 2);
    if (rows.length === 0 || !/\d\d/.test(String(rows[0].cells[0])) || !rows.slice(0, 24).some(isRecord)) continue;
    const headings = { cells: HEADINGS, line: rows[0].line - 1 };
    const origin = { producer: "SIRGAS", station: STATION_IN_NAME.exec(sheet.file)?.[1] };
    return { sheet, headings, columns: columnsOf(headings, settings), origin };
  }
  return undefined;
}
