import { MS_PER_DAY } from "../../time/calendar.js";
import { asBuffer } from "../compression/expansion.js";
import { unpack } from "../compression/unpack.js";
import { listZip } from "../compression/zip.js";
import { InputError } from "../problem.js";
import type { Source } from "../source.js";
import { TOP_ROWS, type Cell, type Sheet } from "./sheet.js";

/** For all the sheets of a workbook, which is read whole. */
const MAX_TABLE_BYTES = 200_000_000;
/** Where spreadsheets put a clock time that has no date: day 0 of the 1900 and of the 1904 system. */
const DAY_ZEROS_MS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];

export function isWorkbook({ name, bytes }: Source): boolean {
  return listZip(asBuffer(bytes), name).some(({ path }) => path === "xl/workbook.xml");
}

/** Spreadsheets keep no time zone, so none is written. */
function dateText(date: Date): string {
  const timeMs = Math.round(date.getTime() / 1000) * 1000;
  if (!Number.isFinite(timeMs)) return "invalid date";
  const [day, clock] = new Date(timeMs).toISOString().split(/[T.]/);
  const sinceZeroMs = DAY_ZEROS_MS.map((zeroMs) => timeMs - zeroMs).find((ms) => ms >= 0 && ms <= MS_PER_DAY);
  if (sinceZeroMs !== undefined) return sinceZeroMs === MS_PER_DAY ? "24:00" : clock;
  return clock === "00:00:00" ? day : `${day} ${clock}`;
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  return value instanceof Date ? dateText(value) : String(value ?? "").trim();
}

/** The workbook library checks neither sizes nor checksums. */
async function checkMembers({ name, bytes }: Source): Promise<void> {
  const members = listZip(asBuffer(bytes), name).filter(({ path }) => /\.(xml|rels)$/.test(path));
  if (members.reduce((sum, member) => sum + member.declaredBytes, 0) > MAX_TABLE_BYTES) {
    const cause = `The workbook expands past the limit of ${MAX_TABLE_BYTES / 1e6} MB.`;
    throw new InputError({ file: name, cause, remedy: "Save its sheets as CSV files." });
  }
  const { PORTABLE_DECOMPRESSORS } = await import("../compression/portable.js");
  for (const member of members) unpack({ name, bytes: member.packed() }, PORTABLE_DECOMPRESSORS);
}

export async function workbookSheets(source: Source, wantedSheet?: string): Promise<Sheet[]> {
  const file = source.name;
  await checkMembers(source);
  const { default: readWorkbook } = await import("read-excel-file/universal");
  const all = await readWorkbook(new Uint8Array(source.bytes).buffer).catch((error: Error) => {
    const cause = `The workbook cannot be read (${error.message}).`;
    throw new InputError({ file, cause, remedy: "Save it again as .xlsx, or as CSV." });
  });
  const chosen = all.filter(({ sheet }) => sheet.toLowerCase() === (wantedSheet ?? sheet).toLowerCase());
  if (chosen.length === 0) {
    const remedy = `Choose one of: ${all.map(({ sheet }) => sheet).join(", ")}.`;
    throw new InputError({ file, cause: `The workbook has no sheet named "${wantedSheet}".`, remedy });
  }
  return chosen.map(({ sheet, data }) => {
    const rows = data.map((cells, index) => ({ cells: cells.map(toCell), line: index + 1 }));
    return {
      file: all.length > 1 ? `${file}[${sheet}]` : file,
      top: rows.slice(0, TOP_ROWS),
      forEachRow: (visit) => rows.forEach(visit),
    };
  });
}
