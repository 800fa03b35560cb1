// Finds the headings in a sheet, and gathers the cells of the columns that they name.
import { InputError, type Warn } from "../problem.js";
import { headingProblem } from "./columns.js";
import { isBareSigma, readHeading, type Heading } from "./headings.js";
import { ProblemTally } from "../rows.js";
import { QUANTITIES, ROLES, TIME_ROLES, type Role, type TableSettings } from "./settings.js";
import type { Cell, Row, Sheet } from "./sheet.js";
import { plainWords } from "./units.js";

export interface Column extends Heading {
  heading: string;
  /** What the rows of units say under the heading. */
  notes: string[];
  index: number;
  cells: Cell[];
}

export interface Layout {
  sheet: Sheet;
  headings: Row;
  columns: Column[];
}

export interface Table extends Layout {
  file: string;
  settings: TableSettings;
  /** The line of each row. */
  lines: number[];
}

export const hasAny = (columns: Column[], roles: readonly Role[]): boolean =>
  columns.some(({ role }) => roles.includes(role));
const isBlank = (cell: Cell): boolean => cell === "";
const startsAsNumber = (cell: Cell = ""): boolean => /^[-+−]?[.,]?\d/.test(String(cell));

/** HR is the hour after a day, else the relative humidity; a bare "sigma" is that of the column before it. */
function inContext(column: Column, before: Column | undefined): Column | undefined {
  const follows = (roles: Role[]): boolean => before?.index === column.index - 1 && roles.includes(before.role);
  if (column.rank === Infinity) return column;
  if (column.role === "ztdSigma" && isBareSigma(column.heading)) return follows(["ztd"]) ? column : undefined;
  if (!/^hr\b/i.test(column.heading)) return column;
  return {
    ...column,
    role: follows(["day", "dayOfYear", "date"]) && !column.heading.includes("%") ? "hour" : "humidity",
  };
}

function columnsOf({ cells }: Row, settings: TableSettings): Column[] {
  const chosen = ROLES.filter((role) => settings.columns?.[role] !== undefined);
  const columns = cells.flatMap((cell, index) => {
    const heading = String(cell);
    const role = chosen.find(
      (role) => heading !== "" && plainWords(settings.columns?.[role] ?? "") === plainWords(heading),
    );
    const meaning = role ? { role, rank: Infinity } : readHeading(heading);
    return meaning ? [{ ...meaning, heading, notes: [], index, cells: [] }] : [];
  });
  return columns.flatMap((column, at) => inContext(column, columns[at - 1]) ?? []);
}

/** Words in a title or a sentence can pass for headings, but then no row with a time follows. */
function hasTimesBelow(sheet: Sheet, at: number, columns: Column[]): boolean {
  const below = sheet.top.slice(at + 1).filter(({ cells }) => !cells.every(isBlank));
  const times = columns.filter((column) => hasAny([column], TIME_ROLES));
  return below.length === 0 || below.some(({ cells }) => times.some(({ index }) => /\d/.test(String(cells[index]))));
}

/** The row, under any delimiter, that names a time, a quantity and the most besides. */
export function findLayout(sheets: Sheet[], settings: TableSettings): Layout | undefined {
  let best: Layout | undefined;
  for (const sheet of sheets) {
    for (const [at, headings] of sheet.top.entries()) {
      if (headings.cells.filter(startsAsNumber).length > headings.cells.length / 3) continue;
      if (sheet.delimiter === " " && headings.cells.some((cell) => /[,;]/.test(String(cell)))) continue;
      const columns = columnsOf(headings, settings);
      if (!hasAny(columns, TIME_ROLES) || !hasAny(columns, QUANTITIES)) continue;
      const isBetter = !best || (sheet.delimiter !== " " && columns.length > best.columns.length);
      if (isBetter && hasTimesBelow(sheet, at, columns)) best = { sheet, headings, columns };
    }
  }
  return best;
}

function isRemark({ cells }: Row, headings: Row): boolean {
  const isComment = /^(#(?!N\/A|[A-Z/0]+[!?])|```|\/\/)/.test(String(cells[0]));
  return isComment || cells.every(isBlank) || headings.cells.every((heading, at) => heading === cells[at]);
}

/** Where blanks part the cells, they also part a date from its clock time. */
function rejoinClock(cells: Cell[], width: number): Cell[] {
  const at = cells.length === width + 1 ? cells.findIndex((cell) => /^\d\d?:\d\d/.test(String(cell))) : -1;
  return at > 0 ? cells.toSpliced(at - 1, 2, `${cells[at - 1]} ${cells[at]}`) : cells;
}

function misfitOf(cells: Cell[], line: number, { sheet, headings }: Layout, widthBefore: number): string | undefined {
  const width = headings.cells.length;
  if (sheet.delimiter === undefined) return undefined;
  if (line === sheet.unterminatedLine && cells.length < widthBefore) return "The last row is cut short.";
  const namedWidth = headings.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const isWrong = sheet.delimiter === " " ? cells.length !== width : !cells.slice(namedWidth).every(isBlank);
  return isWrong ? `The row has ${cells.length} cells under ${namedWidth} headings.` : undefined;
}

/** A cell like the one above shares its string, which saves much memory in columns of stations and places. */
function append(cells: Cell[], cell: Cell): void {
  const above = cells[cells.length - 1];
  cells.push(cell === above ? above : cell);
}

export function gatherTable(layout: Layout, settings: TableSettings, warn: Warn): Table {
  const { sheet, headings, columns } = layout;
  const { file } = sheet;
  const lines: number[] = [];
  const misfits = new ProblemTally();
  const remedy =
    "Give each cell a heading, and put quotes around any that holds the delimiter, as a decimal comma may.";
  let widthBefore = 0;
  sheet.forEachRow((row) => {
    const { line } = row;
    if (line <= headings.line || isRemark(row, headings)) return;
    if (lines.length + misfits.count === 0 && !row.cells.some(startsAsNumber)) {
      for (const { notes, index } of columns) notes.push(String(row.cells[index] ?? ""));
      return;
    }
    const cells = sheet.delimiter === " " ? rejoinClock(row.cells, headings.cells.length) : row.cells;
    const cause = misfitOf(cells, line, layout, widthBefore);
    widthBefore = Math.min(cells.length, headings.cells.length);
    if (cause) return misfits.add(() => ({ file, line, cause: `${cause} It cannot be used.`, remedy }));
    lines.push(line);
    for (const column of columns) append(column.cells, cells[column.index] ?? "");
  });
  misfits.settle(lines.length, warn);
  const table = { ...layout, file, settings, lines };
  if (lines.length === 0)
    throw new InputError(headingProblem(table, "No rows follow the headings.", "Export the table again."));
  return table;
}
