// Numbers as people write them: with either decimal mark, with thousands set apart, or with a mark for "missing".
import { InputError, type Warn } from "../problem.js";
import { ProblemTally } from "../rows.js";
import { statedMissingMarks } from "./preamble.js";
import { settingHint, type DecimalMark } from "./settings.js";
import type { Cell } from "./sheet.js";
import type { Column, Table } from "./table.js";

const MISSING_MARK =
  /^(|[-–—_.?*/x]+|n[/.]?[ad]\.?|nan|nat|null|nil|none|missing|m|s[/.]?[di]\.?|sin datos?|sem dados?|no data|<na>|#n\/[ad]|#.+[!?])$/i;
const PLAIN = /^-?\d+(\.\d+)?$/;
const NUMBER_AND_UNIT = /^([-+]?[.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*(?:e[-+]?\d+)?) ?(\D.{0,9})?$/i;
const SYNTAX: Record<DecimalMark, RegExp> = {
  point: /^[-+]?([1-9]\d{0,2}([, '’]\d{3})+|\d*)(\.\d*)?(e[-+]?\d+)?$/i,
  comma: /^[-+]?([1-9]\d{0,2}([. '’]\d{3})+|\d*)(,\d*)?(e[-+]?\d+)?$/i,
};
export const DECIMAL_MARK_HINT = settingHint("--decimal-mark point or comma", "decimalMark");

/** The digits of a cell and what follows them. */
function split(cell: string): { digits: string; suffix?: string } {
  if (PLAIN.test(cell)) return { digits: cell };
  const [, digits = "", suffix] = NUMBER_AND_UNIT.exec(cell.normalize("NFKC").replace(/^'?[−–-]/, "-")) ?? [];
  return { digits, suffix };
}

function read(digits: string, mark: DecimalMark): number {
  if (digits === "" || !SYNTAX[mark].test(digits)) return NaN;
  const value = Number(
    mark === "point" ? digits.replace(/[, '’]/g, "") : digits.replace(/[. '’]/g, "").replace(",", "."),
  );
  return Number.isFinite(value) ? value : NaN;
}

/** The decimal mark that most of the cells show, of those that can be read in one way only. */
function markShownBy(cells: Cell[]): DecimalMark | undefined {
  let lead = 0;
  for (const cell of cells) {
    if (typeof cell === "number") continue;
    const { digits } = split(cell);
    lead += Number(SYNTAX.point.test(digits)) - Number(SYNTAX.comma.test(digits));
    if (Math.abs(lead) > 100) break;
  }
  if (lead === 0) return undefined;
  return lead > 0 ? "point" : "comma";
}

/** How to read a cell such as 1,234 or 1.234. */
function markFor(table: Table, column: Column): DecimalMark {
  const others = table.columns.filter(
    ({ role }) => !["time", "date", "month", "station", "label", "flags"].includes(role),
  );
  const shown =
    table.settings.decimalMark ?? markShownBy(column.cells) ?? markShownBy(others.flatMap(({ cells }) => cells));
  if (shown) return shown;
  const row = column.cells.findIndex((cell) => typeof cell === "string" && split(cell).digits.includes(","));
  if (row < 0) return "point";
  // Semicolons are how spreadsheets make room for decimal commas.
  if (table.sheet.delimiter === ";") return "comma";
  throw new InputError({
    file: table.file,
    line: table.lines[row],
    cause: `In "${column.cells[row]}" under "${column.heading}", the comma could be a decimal mark or a thousands separator.`,
    remedy: `Say which the decimal mark is, with ${DECIMAL_MARK_HINT}.`,
  });
}

export function isMissingMark(cell: Cell, { settings }: Table): boolean {
  return MISSING_MARK.test(String(cell)) || (settings.missing?.includes(String(cell)) ?? false);
}

/** A column's numbers, NaN where missing. `acceptsSuffix` judges text after a number, such as its unit. */
export function readNumbers(
  table: Table,
  column: Column,
  warn: Warn,
  acceptsSuffix: (suffix: string) => boolean = () => false,
): Float64Array {
  const { decimalMark, missing = [] } = table.settings;
  const mark = markFor(table, column);
  const missingValues = [...missing, ...statedMissingMarks(table)].map((text) => read(text, mark));
  const parse = (cell: Cell): number => {
    if (typeof cell === "number" || (mark === "point" && cell.length < 20 && PLAIN.test(cell))) return Number(cell);
    const { digits, suffix } = split(cell);
    if (suffix !== undefined && !acceptsSuffix(suffix)) return NaN;
    const value = read(digits, mark);
    return Number.isNaN(value) && !decimalMark ? read(digits, mark === "point" ? "comma" : "point") : value;
  };
  const unreadable = new ProblemTally();
  const values = new Float64Array(column.cells.length);
  let readCount = 0;
  column.cells.forEach((cell, row) => {
    const value = parse(cell);
    values[row] = missingValues.includes(value) ? NaN : value;
    if (Number.isFinite(value)) readCount++;
    else if (!isMissingMark(cell, table)) {
      unreadable.add(() => ({
        file: table.file,
        line: table.lines[row],
        cause: `"${cell}" under "${column.heading}" is not a number${decimalMark ? ` with a decimal ${decimalMark}` : ""}, and cannot be used.`,
        remedy: `Mend it, or name it as a mark for missing with ${settingHint("--missing", "missing")}.`,
      }));
    }
  });
  unreadable.settle(readCount, warn);
  return values;
}
