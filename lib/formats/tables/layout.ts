// Finds the row of headings in a sheet, and what each of its columns holds.
import { isBareSigma, readHeading } from "./headings.js";
import { QUANTITIES, ROLES, TIME_ROLES, type Role, type TableSettings } from "./settings.js";
import { isBlank, startsAsNumber, type Row, type Sheet } from "./sheet.js";
import { CHOSEN, hasAny, type Column, type Layout } from "./table.js";
import { plainWords } from "./words.js";

/** HR is the hour after a day, else the humidity; mm the minute after an hour; "sigma" that of the delay before it. */
function inContext(column: Column, before: Column | undefined): Column | undefined {
  const follows = (...roles: Role[]): boolean => before?.index === column.index - 1 && roles.includes(before.role);
  const { role, heading } = column;
  if (column.rank === CHOSEN) return column;
  if (role === "ztdSigma" && isBareSigma(heading)) return follows("ztd") ? column : undefined;
  if (/^mm$/i.test(heading) && follows("hour")) return { ...column, role: "minute" };
  if (!/^hr\b/i.test(heading)) return column;
  return { ...column, role: follows("day", "dayOfYear", "date") && !heading.includes("%") ? "hour" : "humidity" };
}

export function columnsOf({ cells }: Row, settings: TableSettings): Column[] {
  const chosen = ROLES.filter((role) => settings.columns?.[role] !== undefined);
  // Davis's consoles show and export sea-level pressure.
  const isFromDavis = cells.includes("Temp Out");
  const columns: Column[] = [];
  cells.map(String).forEach((heading, index) => {
    const role = chosen.find(
      (role) => heading !== "" && plainWords(settings.columns?.[role] ?? "") === plainWords(heading),
    );
    const meaning = role ? { role, rank: CHOSEN } : readHeading(isFromDavis && heading === "Bar" ? "SLP" : heading);
    const column = meaning && inContext({ ...meaning, heading, notes: [], index, cells: [] }, columns.at(-1));
    if (column) columns.push(column);
  });
  return columns;
}

/** Davis's export, for one, heads its columns in two rows: "Hi" over "Temp", and nothing over the date. */
function withRowAbove(sheet: Sheet, at: number): Row {
  const [above, row] = [sheet.top[at - 1]?.cells ?? [], sheet.top[at]];
  const words = above.filter((cell) => !isBlank(cell));
  const isUpperHalf =
    words.length > 1 && isBlank(above[0]) && !isBlank(row.cells[0]) && words.every((cell) => !/^\d|:/.test(`${cell}`));
  return isUpperHalf ? { ...row, cells: row.cells.map((cell, at) => `${above[at] ?? ""} ${cell}`.trim()) } : row;
}

/** Words in a title or a sentence can pass for headings, but then no row with numbers under them follows. */
function hasNumbersBelow(sheet: Sheet, at: number, columns: Column[]): boolean {
  const below = sheet.top.slice(at + 1).filter(({ cells }) => !cells.every(isBlank));
  return below.length === 0 || below.some(({ cells }) => columns.some(({ index }) => /\d/.test(String(cells[index]))));
}

/** AM and PM are known by their cells, under any heading or none. */
function withHalvesOfDay(sheet: Sheet, at: number, columns: Column[]): Column[] {
  const { cells } = sheet.top[at];
  const rows = sheet.top
    .slice(at + 1)
    .filter((row) => row.cells.length === cells.length && row.cells.some(startsAsNumber));
  const index = cells.findIndex(
    (_, index) => rows.length > 0 && rows.every((row) => /^[ap]\.? ?m\.?$/i.test(String(row.cells[index]))),
  );
  if (index < 0 || hasAny(columns, ["meridiem"])) return columns;
  const halves: Column = { role: "meridiem", rank: 3, heading: String(cells[index]), notes: [], index, cells: [] };
  return [...columns.filter((column) => column.index !== index), halves];
}

/** The row, under any delimiter, that names one of each kind of column that is needed, and the most besides. */
export function findLayout(
  sheets: Sheet[],
  settings: TableSettings,
  needed: (readonly Role[])[] = [TIME_ROLES, QUANTITIES],
): Layout | undefined {
  let best: Layout | undefined;
  for (const sheet of sheets) {
    for (const [at, { cells }] of sheet.top.entries()) {
      if (cells.length < 2 || cells.filter(startsAsNumber).length > cells.length / 3) continue;
      if (sheet.delimiter === " " && cells.some((cell) => /[,;]/.test(String(cell)))) continue;
      const headings = withRowAbove(sheet, at);
      const columns = columnsOf(headings, settings);
      if (!needed.every((roles) => hasAny(columns, roles))) continue;
      const isBetter =
        !best || ((sheet.delimiter !== " " || sheet === best.sheet) && columns.length > best.columns.length);
      const keys = columns.filter(({ role }) => needed[0].includes(role));
      if (isBetter && hasNumbersBelow(sheet, at, keys))
        best = { sheet, headings, columns: withHalvesOfDay(sheet, at, columns) };
    }
  }
  return best;
}
