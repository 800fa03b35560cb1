// Gathers the cells of a layout's columns, row by row.
import { Buffer } from "buffer";
import { InputError, type Warn } from "../problem.js";
import { ProblemTally } from "../rows.js";
import { QUANTITIES, TIME_ROLES, type TableSettings } from "./settings.js";
import { isBlank, startsAsNumber, type Cell, type Row } from "./sheet.js";
import { hasAny, headingProblem, type Column, type Layout, type Table } from "./table.js";

const PIECE_LENGTH = 4096;
const MOST_SHARED_TEXTS = 100_000;
/** V8 keeps a piece of a text, from this length on, as a view that holds the whole text in memory. */
const SHORTEST_VIEW = 13;
const CLOCK_ENDING = /^([ap]\.?(m\.?)?|m\.|z|utc?|gmt|[a-z]{2,3}t|[-+]\d\d:?\d\d)$/i;
const MISFIT_REMEDY =
  "Give each cell a heading, and put quotes around any that holds the delimiter, as a decimal comma may.";

function isRemark({ cells }: Row, headings: Row): boolean {
  const isComment = /^(#(?!N\/A|[A-Z/0]+[!?])|```|\/\/)/.test(String(cells[0]));
  return isComment || cells.every(isBlank) || headings.cells.every((heading, at) => heading === cells[at]);
}

/** Above the first row of data. It may hold a number, as in "0.1 mm", but none that stands alone or is a time. */
function isUnitRow(row: Row, { headings, columns }: Layout): boolean {
  if (isRemark(row, headings) && row.cells.length !== headings.cells.length) return false;
  const holdsDigits = (column: Column): boolean =>
    /\d\d/.test(String(row.cells[column.index]).replace(/[-+−]\d\d:?\d\d/, ""));
  const times = columns.filter((column) => hasAny([column], TIME_ROLES));
  return !times.some(holdsDigits) && !row.cells.some((cell) => /^[-+−]?[.,]?\d[\d.,]*$/.test(String(cell)));
}

/** Where blanks part the cells, they also part a clock time from its PM or its zone, and from its date. */
function rejoinClock(given: Cell[], width: number): Cell[] {
  const at = given.length > width ? given.findIndex((cell) => /(^|T)\d\d?:\d\d/.test(String(cell))) : -1;
  if (at < 0) return given;
  const joined = (cells: Cell[], first: number): Cell[] =>
    cells.toSpliced(first, 2, `${cells[first]} ${cells[first + 1]}`);
  let cells = given;
  while (cells.length > width && CLOCK_ENDING.test(String(cells[at + 1]))) cells = joined(cells, at);
  return cells.length === width + 1 && at > 0 ? joined(cells, at - 1) : cells;
}

function misfitOf(cells: Cell[], line: number, { sheet, headings }: Layout, widthBefore: number): string | undefined {
  const width = headings.cells.length;
  if (sheet.delimiter === undefined) return undefined;
  if (sheet.mayBeCut?.(line) && cells.length < widthBefore) return "The last row is cut short.";
  const namedWidth = headings.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const isWrong = sheet.delimiter === " " ? cells.length !== width : !cells.slice(namedWidth).every(isBlank);
  return isWrong ? `The row has ${cells.length} cells under ${namedWidth} headings.` : undefined;
}

/** An array that grows is copied over and over, so this one is put together once, from short pieces. */
class LongList<Item> {
  private readonly pieces: Item[][] = [];
  length = 0;

  push(item: Item): void {
    if (this.length++ % PIECE_LENGTH === 0) this.pieces.push([]);
    this.pieces[this.pieces.length - 1].push(item);
  }

  take(): Item[] {
    return ([] as Item[]).concat(...this.pieces.splice(0));
  }
}

/** Equal cells share one string, and none holds on to the file's text, so millions of rows take little memory. */
function compactor(): (cell: Cell) => Cell {
  const shared = new Map<string, string>();
  return (cell) => {
    if (typeof cell === "number") return cell;
    const known = shared.size < MOST_SHARED_TEXTS ? shared.get(cell) : undefined;
    const text = known ?? (cell.length < SHORTEST_VIEW ? cell : Buffer.from(cell).toString());
    if (known === undefined && shared.size < MOST_SHARED_TEXTS) shared.set(text, text);
    return text;
  };
}

/** A column headed "unit" is read as part of the value before it, as in "720 hPa". */
function cellReader(column: Column, { columns }: Layout): (cells: Cell[]) => Cell {
  const { index } = column;
  const hasUnits =
    hasAny([column], QUANTITIES) && columns.some((next) => next.role === "unit" && next.index === index + 1);
  if (!hasUnits) return (cells) => cells[index] ?? "";
  return (cells) =>
    startsAsNumber(cells[index]) ? `${cells[index]} ${cells[index + 1] ?? ""}`.trim() : (cells[index] ?? "");
}

export async function gatherTable(layout: Layout, settings: TableSettings, warn: Warn): Promise<Table> {
  const { sheet, headings, columns } = layout;
  const { file } = sheet;
  const lines = new LongList<number>();
  const misfits = new ProblemTally();
  const takers = columns.map((column) => ({
    list: new LongList<Cell>(),
    compact: compactor(),
    read: cellReader(column, layout),
  }));
  let widthBefore = 0;
  await sheet.forEachRow((row) => {
    const { line } = row;
    if (line <= headings.line) return;
    if (lines.length + misfits.count === 0 && isUnitRow(row, layout)) {
      for (const { notes, index } of columns) notes.push(String(row.cells[index] ?? ""));
      return;
    }
    if (isRemark(row, headings)) return;
    const cells = sheet.delimiter === " " ? rejoinClock(row.cells, headings.cells.length) : row.cells;
    const cause = misfitOf(cells, line, layout, widthBefore);
    widthBefore = Math.min(cells.length, headings.cells.length);
    if (cause) return misfits.add(() => ({ file, line, cause: `${cause} It cannot be used.`, remedy: MISFIT_REMEDY }));
    lines.push(line);
    for (const { list, compact, read } of takers) list.push(compact(read(cells)));
  });
  misfits.settle(lines.length, warn);
  takers.forEach(({ list }, at) => (columns[at].cells = list.take()));
  if (lines.length > 0) return { ...layout, file, settings, lines: lines.take() };
  throw new InputError(headingProblem(layout, "No rows follow the headings.", "Export the table again."));
}
