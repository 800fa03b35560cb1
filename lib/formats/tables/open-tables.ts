import { isZip } from "../compression/packing.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import type { StreamedSource } from "../text/text-blocks.js";
import { delimitedSheets } from "./delimited.js";
import { gatherTable } from "./gather.js";
import { findLayout } from "./layout.js";
import { ROLES, type Role, type TableSettings } from "./settings.js";
import type { Sheet } from "./sheet.js";
import { sirgasLayout } from "./sirgas.js";
import { stationListLayout } from "./station-list.js";
import { CHOSEN, columnHint, headingProblem, type Layout, type Table } from "./table.js";
import { isWorkbook, workbookSheets } from "./workbook.js";

const OLD_WORKBOOK_MAGIC = [0xd0, 0xcf, 0x11, 0xe0];

export function isOldWorkbook({ name, bytes }: Source): boolean {
  return /\.xlsx?$/i.test(name) && OLD_WORKBOOK_MAGIC.every((byte, at) => bytes[at] === byte);
}

export function layoutOf(sheets: Sheet[], settings: TableSettings): Layout | undefined {
  return findLayout(sheets, settings) ?? sirgasLayout(sheets, settings) ?? stationListLayout(sheets, settings);
}

async function findLayouts(source: StreamedSource, settings: TableSettings): Promise<(Layout | undefined)[]> {
  if (isOldWorkbook(source)) {
    const cause = "This is an old Excel workbook, or one that is protected by a password.";
    throw new InputError({ file: source.name, cause, remedy: "Save it as .xlsx with no password, or as CSV." });
  }
  if (!isZip(source.bytes)) return [layoutOf(delimitedSheets(source), settings)];
  const sheets = isWorkbook(source) ? await workbookSheets(source, settings.sheet) : [];
  return sheets.map((sheet) => layoutOf([sheet], settings));
}

/** A misspelt setting must not quietly leave another column in use. */
function checkChosenColumns(table: Table, warn: Warn): void {
  for (const role of ROLES) {
    const wanted = table.settings.columns?.[role];
    const claims = table.columns.filter((column) => column.role === role);
    if (wanted === undefined || claims.length === 0 || claims.some(({ rank }) => rank === CHOSEN)) continue;
    const cause = `No column is headed "${wanted}", so "${claims[0].heading}" is taken for the ${role}.`;
    warn(headingProblem(table, cause, `Check ${columnHint(role)}.`));
  }
}

interface Request {
  isWanted(layout: Layout): boolean;
  /** Columns of these roles are not gathered. */
  needless?: readonly Role[];
  settings: TableSettings;
  warn: Warn;
}

/**
 * What `read` makes of the table in a text file, or of each in a workbook, that is wanted.
 * A sheet that cannot be read is only a warning while another can.
 */
export async function readEachTable<Result>(
  source: StreamedSource,
  { isWanted, needless = [], settings, warn }: Request,
  read: (table: Table, warn: Warn) => Result | Promise<Result>,
): Promise<Result[]> {
  const failures: InputError[] = [];
  const results: Result[] = [];
  for (const layout of await findLayouts(source, settings)) {
    if (!layout || !isWanted(layout)) continue;
    try {
      const columns = layout.columns.filter(({ role }) => !needless.includes(role));
      const table = await gatherTable({ ...layout, columns }, settings, warn);
      checkChosenColumns(table, warn);
      results.push(await read(table, warn));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  if (results.length === 0 && failures.length > 0) throw failures[0];
  for (const { problem } of failures) warn(problem);
  return results;
}
