// The columns that are not read, and which of them might have mattered.
import type { Warn } from "../problem.js";
import { isQualified } from "./headings.js";
import { PRESSURE_KINDS, type Role } from "./settings.js";
import { startsAsNumber } from "./sheet.js";
import { columnHint, hasAny, headingProblem, type Table } from "./table.js";
import { anyWord, plainWords } from "./words.js";

interface Unread {
  heading: string;
  index: number;
  /** Of the first rows. */
  cells: string[];
}

/** Roles that hold nothing until a reader has a use for them. */
const IDLE_ROLES: Role[] = ["label"];
const QUALITY = anyWord("qc|qa|quality|calidad|qualidade|validity|validez|valido|^flag|bandera|^status|^estado");

/** Columns whose heading means nothing to us, or whose role another column has. */
export function passedOver({ sheet, headings, columns, lines }: Table): Unread[] {
  const rows = sheet.top.filter(({ line }) => line >= lines[0]);
  const isRead = (index: number): boolean =>
    columns.some(
      (one) =>
        one.index === index &&
        !IDLE_ROLES.includes(one.role) &&
        !columns.some(({ role, rank }) => role === one.role && rank > one.rank),
    );
  return headings.cells
    .map((heading, index) => ({
      heading: String(heading),
      index,
      cells: rows.map(({ cells }) => String(cells[index] ?? "")).filter(Boolean),
    }))
    .filter(({ index, cells }) => !isRead(index) && cells.length > 0);
}

function holdsPressures({ cells }: Unread): boolean {
  const values = cells.filter(startsAsNumber).map((cell) => parseFloat(cell.replace(",", ".")));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isInRange = [1, 100].some((scale) => least > 500 * scale && most < 1080 * scale);
  const doesWander = values.some((value, at) => value < values[at - 1]);
  return isInRange && doesWander && most / least < 1.06;
}

/** What a column that is not read may hold, where the table has no other column for it. */
const SUSPECTS: [roles: readonly Role[], what: string, isLike: (column: Unread, words: string) => boolean][] = [
  [
    PRESSURE_KINDS,
    "the station's pressure",
    (column, words) => /\b(hpa|mbar|mb|mmhg|inhg)\b/.test(words) || holdsPressures(column),
  ],
  [
    ["temperature"],
    "the air's temperature",
    ({ heading, cells }) => /([°º]|deg) ?[cf]\b/i.test(`${heading} ${cells[0]}`),
  ],
];

export function warnOfPassedOver(table: Table, warn: Warn): void {
  const unread = passedOver(table);
  for (const [roles, what, isLike] of SUSPECTS) {
    const suspect = unread.find((column) => !isQualified(column.heading) && isLike(column, plainWords(column.heading)));
    if (!suspect || hasAny(table.columns, roles)) continue;
    const cause = `"${suspect.heading}" is not recognised as ${what}, and is not used.`;
    warn(headingProblem(table, cause, `If it is that, say so with ${columnHint(roles[0])}.`));
  }
  const marks = unread.find(({ heading, cells }) => QUALITY.test(plainWords(heading)) && new Set(cells).size > 1);
  if (!marks) return;
  const cause = `"${marks.heading}" seems to mark the values' quality (${[...new Set(marks.cells)].slice(0, 4).join(", ")}), and is not read.`;
  warn(headingProblem(table, cause, "Empty the cells that it marks as bad, and remove the column."));
}
