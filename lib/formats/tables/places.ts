// Where a table's rows were measured: from its columns, else from the lines above its headings.
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { InputError, type Warn } from "../problem.js";
import { pickRows, ProblemTally } from "../rows.js";
import { middleValue } from "../../stats/median.js";
import { ABOVE_SEA } from "./headings.js";
import { isMissingMark } from "./numbers.js";
import { findFacts, type Fact } from "./preamble.js";
import { readQuantity } from "./quantities.js";
import type { HeightDatum } from "./settings.js";
import { columnFor, labelOf, type Table } from "./table.js";
import { findUnit, unitInHeading } from "./units.js";
import { anyWord, plainWords } from "./words.js";

export interface TablePlace {
  location?: { latRad: number; lonRad: number };
  /** NaN when the table does not say. */
  heightM: number;
  /** Absent when the table does not say. */
  heightAbove?: HeightDatum;
}

const NUMBER = String.raw`(\d+(?:[.,]\d+)?|[.,]\d+)`;
const ANGLE = new RegExp(
  String.raw`^([NSEWO])?\s*([-+−])?\s*${NUMBER}\s*[°ºod:]?\s*(?:${NUMBER}\s*['′’´m:]?\s*(?:${NUMBER}\s*(?:"|″|”|['′’´]{2})?)?)?\s*(\p{L}*)\.?$`,
  "iu",
);
const SOUTH_OR_WEST = anyWord("s|w|o|south|west|sur|sul|oeste");
const HEIGHT_KEY = /(^| )(height|altitude?|alt|altura|elevation|elevacion|elev|cota)\b/;
/** A height of the sensor or antenna that is no more than this is from the ground. */
const TALLEST_MAST_M = 30;

/** From -78.65, 78.65 W or 78°39′00″O. A heading such as "Longitude (°W)" gives the side too. */
function degreesOf(text: string, label: string): number {
  const [whole, before = "", sign, degrees, minutes = "0", seconds = "0", after] = ANGLE.exec(text.trim()) ?? [];
  if (!whole) return NaN;
  const value = [degrees, minutes, seconds].reduce(
    (sum, part, at) => sum + Number(part.replace(",", ".")) / 60 ** at,
    0,
  );
  const side = plainWords(`${before} ${after}`) || plainWords(label);
  const isNegative = (sign && sign !== "+") || SOUTH_OR_WEST.test(side);
  return (isNegative ? -value : value) / (/(\b|_)rad/i.test(label) ? RAD_PER_DEG : 1);
}

function statedDegrees(table: Table, key: RegExp): number {
  return (
    findFacts(table, key)
      .map(({ key, value }) => degreesOf(value, key))
      .find(Number.isFinite) ?? NaN
  );
}

const statedLatitudeDeg = (table: Table): number => statedDegrees(table, /(^| )lat(itude?)?\b/);
export const statedLongitudeDeg = (table: Table): number => statedDegrees(table, /(^| )long?(itude?)?\b/);

function degreesInColumn(table: Table, role: "latitude" | "longitude", warn: Warn): Float64Array | undefined {
  const column = columnFor(table, role);
  if (!column) return undefined;
  const [label, limit] = [labelOf(column), role === "latitude" ? 90 : 360];
  const unreadable = new ProblemTally();
  let [lastCell, degrees]: [unknown, number] = [undefined, NaN];
  const values = new Float64Array(column.cells.length).map((_, row) => {
    const cell = column.cells[row];
    if (cell !== lastCell) [lastCell, degrees] = [cell, degreesOf(String(cell), label)];
    if (Math.abs(degrees) <= limit) return degrees;
    if (isMissingMark(cell, table)) return NaN;
    const cause = `"${cell}" under "${column.heading}" is not a ${role}, and is ignored.`;
    unreadable.add(() => ({ file: table.file, line: table.lines[row], cause, remedy: "Write degrees, as in -1.65." }));
    return NaN;
  });
  unreadable.report(warn);
  return values;
}

function metresOf({ key, value }: Fact, table: Table): number {
  const [, digits, after = ""] = /^([-+]?\d*[.,]?\d+(?:[.,]\d+)?) ?(\D.*)?$/.exec(value) ?? [];
  if (!digits) return NaN;
  const unit =
    unitInHeading("height", `height ${after}`) ??
    unitInHeading("height", key) ??
    findUnit("height", table.settings.units?.height ?? "m");
  // No one gives a station's height of a few metres to the millimetre, so 2.817 is in thousands unless in km.
  const isGrouped = /^[1-9]\d?[.,]\d{3}([.,]\d+)?$/.test(digits) && unit?.name !== "km";
  if (isGrouped && unit?.name !== "ft" && !/[.,].*[.,]/.test(digits)) return NaN;
  return Number((isGrouped ? digits.replace(/[.,]/, "") : digits).replace(",", ".")) * (unit?.scale ?? NaN);
}

function datumOf(label: string): HeightDatum | undefined {
  if (/ell?ipsoid|wgs|(\b|_)ell?\b.?$/i.test(label)) return "ellipsoid";
  return anyWord(ABOVE_SEA).test(plainWords(label)) ? "sea-level" : undefined;
}

function statedHeight(table: Table, warn: Warn): Pick<TablePlace, "heightM" | "heightAbove"> {
  const isOfMast = (fact: Fact): boolean =>
    /sensor|anten|instrument|wind|ground|suelo/i.test(fact.key + fact.value) && metresOf(fact, table) <= TALLEST_MAST_M;
  const facts = findFacts(table, HEIGHT_KEY).filter(
    (fact) => /^[-+]?[.,]?\d/.test(fact.value) && !/cut|mask|angle|[aá]ngulo/i.test(fact.key) && !isOfMast(fact),
  );
  const fact =
    facts.find(({ key }) => /barom/i.test(key)) ??
    facts.find((one) => Number.isFinite(metresOf(one, table))) ??
    facts.at(0);
  if (!fact) return { heightM: NaN };
  const heightM = metresOf(fact, table);
  if (Number.isNaN(heightM) && table.settings.heightM === undefined) {
    const cause = `The height "${fact.value}" is not plainly a number of metres, and is ignored.`;
    warn({ file: table.file, line: fact.line, cause, remedy: "Write it with no thousands separator, as in 2817.2 m." });
  }
  return { heightM, heightAbove: datumOf(`${fact.value} ${fact.key}`) };
}

/** Coordinates are no reason to refuse a table. */
function heightsInColumn(table: Table, warn: Warn): Float64Array | undefined {
  try {
    return readQuantity(table, "height", warn)?.values;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.problem);
    return undefined;
  }
}

/** Returns a function that gives the place of some rows. */
export function placeFinder(table: Table, warn: Warn): (rows: number[]) => TablePlace {
  const [latitudes, longitudes] = [degreesInColumn(table, "latitude", warn), degreesInColumn(table, "longitude", warn)];
  const heights = heightsInColumn(table, warn);
  const stated = { latDeg: statedLatitudeDeg(table), lonDeg: statedLongitudeDeg(table), ...statedHeight(table, warn) };
  const heightColumn = heights && columnFor(table, "height");
  const heightAbove = (heightColumn && datumOf(labelOf(heightColumn))) ?? stated.heightAbove;
  return (rows) => {
    const valueOf = (values: Float64Array | undefined, otherwise: number): number =>
      values ? middleValue(pickRows(values, rows)) : otherwise;
    const [latDeg, lonDeg] = [valueOf(latitudes, stated.latDeg), valueOf(longitudes, stated.lonDeg)];
    const isPlaced = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
    return {
      ...(isPlaced && { location: { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG } }),
      heightM: valueOf(heights, stated.heightM),
      heightAbove,
    };
  };
}
