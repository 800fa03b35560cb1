// Sorts a table's rows out by station.
import { group } from "d3-array";
import { distanceKm } from "../../geodesy/ellipsoid.js";
import type { Warn } from "../problem.js";
import { ascendingRows } from "../rows.js";
import { isLongName, shortName } from "../stations/names.js";
import { placeFinder, type TablePlace } from "./places.js";
import { isFromInmet, statedStation } from "./preamble.js";
import type { Cell } from "./sheet.js";
import { columnFor, hasAny, type Column, type Table } from "./table.js";
import { plainWords } from "./words.js";

export interface StationRows extends TablePlace {
  station?: string;
  statedName?: string;
  /** Ascending in time. */
  rows: number[];
}

/** Rows that are placed further apart than this are of two stations. */
const SAME_PLACE = { km: 1, heightM: 100 };

/** An apostrophe in front only kept a spreadsheet from running the text. */
function siteName(cell: Cell): string {
  return String(cell)
    .normalize("NFKC")
    .replace(/\p{C}/gu, " ")
    .trim()
    .toUpperCase()
    .replace(/^'|\.$/g, "");
}

function groupByName({ cells }: Column, rows: number[]): Map<string, number[]> {
  // People leave the name out where it is the same as in the row above.
  let [lastCell, name]: [Cell, string] = ["", siteName(cells.find((cell) => cell !== "") ?? "")];
  const names = cells.map((cell) => {
    if (cell !== "" && cell !== lastCell) [lastCell, name] = [cell, siteName(cell)];
    return name;
  });
  return names.every((one) => one === name) ? new Map([[name, rows]]) : group(rows, (row) => names[row]);
}

/** A column headed "id" or "name" holds stations if each of its values has several rows, and it does not follow the time. */
function namesStations(column: Column, rows: number[], timeMs: Float64Array): boolean {
  const groups = [...groupByName(column, rows).values()];
  const spans = groups.map((own) => [timeMs[own[0]], timeMs[own[own.length - 1]]]);
  const overlap = spans.some(([fromMs], at) => at > 0 && fromMs <= spans[at - 1][1]);
  return groups.length <= rows.length / 2 && overlap;
}

function areApart(a: TablePlace, b: TablePlace): boolean {
  const km = a.location && b.location ? distanceKm(a.location, b.location) : 0;
  return km > SAME_PLACE.km || Math.abs(a.heightM - b.heightM) > SAME_PLACE.heightM;
}

/** One name, or none, may cover several places. */
function groupByPlace(table: Table, rows: number[], placeOf: (rows: number[]) => TablePlace): number[][] {
  const columns = table.columns.filter(({ role }) => ["latitude", "longitude", "height"].includes(role));
  if (!hasAny(columns, ["latitude"])) return [rows];
  const places: { place: TablePlace; rows: number[] }[] = [];
  let current: (typeof places)[number] | undefined;
  for (const [at, row] of rows.entries()) {
    if (!current || columns.some(({ cells }) => cells[row] !== "" && cells[row] !== cells[rows[at - 1]])) {
      const place = placeOf([row]);
      current = places.find((known) => !areApart(known.place, place));
      if (!current) places.push((current = { place, rows: [] }));
      if (!current.place.location) current.place = place;
    }
    current.rows.push(row);
  }
  // A sensor that is on the move, or a slip of the pen, makes no stations.
  return places.every((place) => place.rows.length > 1) ? places.map((place) => place.rows) : [rows];
}

function soleName(table: Table, written: string): string {
  // A weather service's codes are those of its own stations, which are matched to a GNSS site by their place.
  const isNumbered = /\b(id|no|num\w*|cod\w*)\b/.test(plainWords(columnFor(table, "station")?.heading ?? ""));
  const isOfService =
    isNumbered && !hasAny(table.columns, ["ztd", "zwd", "pw"]) && !/^\w{4}(\d\d[A-Z]{3})?$/.test(written);
  const own = isFromInmet(table) || isOfService ? "" : written || (statedStation(table) ?? table.origin?.station);
  return siteName(table.settings.station ?? own ?? "");
}

function namesOf(name: string): Pick<StationRows, "station" | "statedName"> {
  return { ...(name && { station: shortName(name) }), ...(isLongName(name) && { statedName: name }) };
}

/** With no `timeMs`, the table is a list of stations. */
export function splitByStation(table: Table, timeMs: Float64Array | undefined, warn: Warn): StationRows[] {
  const rows = timeMs ? ascendingRows(timeMs) : [...table.lines.keys()];
  const placeOf = placeFinder(table, warn);
  const column = hasAny(table.columns, ["station"])
    ? columnFor(table, "station")
    : table.columns.find((one) => one.role === "label" && (!timeMs || namesStations(one, rows, timeMs)));
  const groups = column ? groupByName(column, rows) : new Map([["", rows]]);
  return [...groups].flatMap(([written, named]) =>
    groupByPlace(table, named, placeOf).map((own) => ({
      ...namesOf(groups.size === 1 ? soleName(table, written) : written),
      ...placeOf(own),
      rows: own,
    })),
  );
}
