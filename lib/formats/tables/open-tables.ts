import { isZip } from "../compression/packing.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { columnHint, headingProblem } from "./columns.js";
import { decodeText } from "../text/decode-text.js";
import { delimitedSheets } from "./delimited.js";
import { ROLES, type Role, type TableSettings } from "./settings.js";
import { MAX_TABLE_BYTES } from "./sheet.js";
import { findLayout, gatherTable, hasAny, type Layout, type Table } from "./table.js";
import { isWorkbook, workbookSheets } from "./workbook.js";

const OLD_WORKBOOK_MAGIC = [0xd0, 0xcf, 0x11, 0xe0];

export function isOldWorkbook({ name, bytes }: Source): boolean {
  return /\.xlsx?$/i.test(name) && OLD_WORKBOOK_MAGIC.every((byte, at) => bytes[at] === byte);
}

export function textLayout({ name, bytes }: Source, settings: TableSettings): Layout | undefined {
  const text = decodeText(bytes);
  const isBinary = (text.slice(0, 1000).match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 50;
  return isBinary ? undefined : findLayout(delimitedSheets(text, name), settings);
}

async function findLayouts(source: Source, settings: TableSettings): Promise<(Layout | undefined)[]> {
  const file = source.name;
  if (isOldWorkbook(source)) {
    const cause = "This is an old Excel workbook, or one that is protected by a password.";
    throw new InputError({ file, cause, remedy: "Save it as .xlsx with no password, or as CSV." });
  }
  if (isZip(source.bytes)) {
    const sheets = isWorkbook(source) ? await workbookSheets(source, settings.sheet) : [];
    return sheets.map((sheet) => findLayout([sheet], settings));
  }
  if (source.bytes.length > MAX_TABLE_BYTES) {
    const cause = `The table is larger than ${MAX_TABLE_BYTES / 1e6} MB.`;
    throw new InputError({ file, cause, remedy: "Split it by station or by year." });
  }
  return [textLayout(source, settings)];
}

/** A misspelt setting must not quietly leave another column in use. */
function checkChosenColumns(table: Table, warn: Warn): void {
  for (const role of ROLES) {
    const wanted = table.settings.columns?.[role];
    const claims = table.columns.filter((column) => column.role === role);
    if (wanted === undefined || claims.length === 0 || claims.some(({ rank }) => rank === Infinity)) continue;
    const cause = `No column is headed "${wanted}", so "${claims[0].heading}" is taken for the ${role}.`;
    warn(headingProblem(table, cause, `Check ${columnHint(role)}.`));
  }
}

/**
 * What `read` makes of the table in a text file, or of each in a workbook, that has a column for one of `roles`.
 * A sheet that cannot be read is only a warning while another can.
 */
export async function readEachTable<Result>(
  source: Source,
  { roles, settings, warn }: { roles: Role[]; settings: TableSettings; warn: Warn },
  read: (table: Table, warn: Warn) => Result,
): Promise<Result[]> {
  const failures: InputError[] = [];
  const results = (await findLayouts(source, settings)).flatMap((layout) => {
    if (!layout || !hasAny(layout.columns, roles)) return [];
    try {
      const table = gatherTable(layout, settings, warn);
      checkChosenColumns(table, warn);
      return [read(table, warn)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
      return [];
    }
  });
  if (results.length === 0 && failures.length > 0) throw failures[0];
  for (const { problem } of failures) warn(problem);
  return results;
}
