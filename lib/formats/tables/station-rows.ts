// Sorts a table's rows out by station.
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { isoTime } from "../../time/calendar.js";
import type { Warn } from "../problem.js";
import { columnFor } from "./columns.js";
import { readNumbers } from "./numbers.js";
import { isFromInmet, statedPlace, statedStation } from "./preamble.js";
import { ascendingRows, middleValue, pickRows, ProblemTally } from "../rows.js";
import type { Cell } from "./sheet.js";
import type { Table } from "./table.js";
import type { Times } from "./times.js";

export interface StationRows {
  station?: string;
  location?: { latRad: number; lonRad: number };
  /** NaN when the table does not say. */
  heightM: number;
  isEllipsoidal: boolean;
  /** Ascending in time. */
  rows: number[];
}

/** A nine-character name is cut to its four. An apostrophe in front only kept a spreadsheet from running the text. */
function siteName(cell: Cell): string {
  const name = String(cell)
    .normalize("NFKC")
    .replace(/\p{C}/gu, " ")
    .trim()
    .toUpperCase()
    .replace(/^'|\.$/g, "");
  return /^\w{4}\d\d[A-Z]{3}$/.test(name) ? name.slice(0, 4) : name;
}

function rowsByStation(table: Table, rows: number[]): Map<string, number[]> {
  const cells = columnFor(table, "station")?.cells;
  const groups = new Map<string, number[]>();
  // People leave the name out where it is the same as in the row above.
  let [lastCell, name]: [Cell, string] = ["", siteName(cells?.find((cell) => cell !== "") ?? "")];
  const names = cells?.map((cell) => {
    if (cell !== "" && cell !== lastCell) [lastCell, name] = [cell, siteName(cell)];
    return name;
  });
  for (const row of rows) {
    const key = names?.[row] ?? "";
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

function soleStation(table: Table, written: string): string {
  // INMET's codes are those of weather stations, which are matched to a GNSS site by their place.
  const own = isFromInmet(table) ? "" : written || statedStation(table);
  return siteName(table.settings.station ?? own ?? "");
}

export function splitByStation(table: Table, { timeMs }: Times, warn: Warn): StationRows[] {
  const stated = statedPlace(table, warn);
  const [latitudes, longitudes, heights] = (["latitude", "longitude", "height"] as const).map((role) => {
    const column = columnFor(table, role);
    // Coordinates are a bonus: in a form such as 22°41′S they are passed over.
    if (!column?.cells.every((cell) => /^[-+−]?[\d.,]*$/.test(String(cell)))) return undefined;
    const scale = /(\b|_)rad/i.test(column.heading) ? 1 / RAD_PER_DEG : 1;
    return readNumbers(table, column, warn).map((value) => value * scale);
  });
  const isEllipsoidal = stated.isEllipsoidal || /ell?ipsoid/i.test(columnFor(table, "height")?.heading ?? "");
  const groups = rowsByStation(table, ascendingRows(timeMs));
  return [...groups].map(([written, rows]) => {
    const valueOf = (values: Float64Array | undefined, otherwise: number): number =>
      values ? middleValue(pickRows(values, rows)) : otherwise;
    const [latDeg, lonDeg] = [valueOf(latitudes, stated.latDeg), valueOf(longitudes, stated.lonDeg)];
    const isPlaced = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
    const station = groups.size === 1 ? soleStation(table, written) : written;
    return {
      ...(station && { station }),
      ...(isPlaced && { location: { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG } }),
      heightM: valueOf(heights, stated.heightM),
      isEllipsoidal,
      rows,
    };
  });
}

/** Of ascending rows that share a time, the first with a value stays. Those that disagree with it are told of. */
export function uniqueRows(
  table: Table,
  rows: number[],
  timeMs: Float64Array,
  values: Float64Array,
  warn: Warn,
): number[] {
  const kept: number[] = [];
  const clashes = new ProblemTally();
  for (const row of rows) {
    const last = kept.at(-1);
    if (last === undefined || timeMs[last] !== timeMs[row]) kept.push(row);
    else if (Number.isNaN(values[last])) kept[kept.length - 1] = row;
    else if (Math.abs(values[last] - values[row]) > 0) {
      clashes.add(() => ({
        file: table.file,
        line: table.lines[row],
        cause: `${isoTime(timeMs[row])} already has another value, in line ${table.lines[last]}, which is the one used.`,
        remedy: "Remove one of the rows, or add a column of stations or of hours that tells them apart.",
      }));
    }
  }
  clashes.report(warn);
  return kept;
}
