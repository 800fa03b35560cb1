// Turns tables into the bytes of the site's files, each with its provenance.
import { tableToIPC } from "apache-arrow";
import { DEFAULT_WEATHER } from "../../atmosphere/choose-weather.js";
import { arrowTable } from "../../formats/output/arrow-table.js";
import { packageVersion } from "../../study/package-files.js";
import type { StudySettings } from "../../study/settings/settings.js";
import { formatCsv } from "../../formats/output/csv.js";
import { columnName, columnsOf, csvRow, type ColumnsToWrite, type Row, type TableSpec } from "../contract/columns.js";
import { SITE_FORMAT_VERSION, type Origin } from "../contract/study.js";

/** Contents by name. */
export type SiteFiles = Record<string, Uint8Array | string>;

export function originOf({ simulated = false, weather }: StudySettings): Origin {
  return {
    formatVersion: SITE_FORMAT_VERSION,
    generator: `gnss-vapor ${packageVersion()}`,
    simulated,
    weather: { ...DEFAULT_WEATHER, ...weather },
  };
}

/** `facts` go into the table's metadata: text as it is, anything else as JSON. */
export function arrowFile<Spec extends TableSpec>(
  spec: Spec,
  columns: Partial<ColumnsToWrite<Spec>>,
  facts: Origin,
): Uint8Array {
  const fields = Object.entries(spec).flatMap(([key, column]) => {
    const values = columns[key] as ArrayLike<number> | undefined;
    return values ? [{ ...column, name: columnName(key), values }] : [];
  });
  const metadata = Object.entries(facts).map(([key, fact]) => [
    columnName(key),
    typeof fact === "string" ? fact : JSON.stringify(fact),
  ]);
  return tableToIPC(arrowTable(fields, Object.fromEntries(metadata)), "file");
}

/** No file for a table without rows. */
export function tableFiles<Spec extends TableSpec>(
  name: string,
  spec: Spec,
  rows: readonly Row<Spec>[],
  origin: Origin,
): SiteFiles {
  return rows.length === 0 ? {} : { [`${name}.arrow`]: arrowFile(spec, columnsOf(spec, rows), origin) };
}

export function csvFile<Spec extends TableSpec>(
  spec: Spec,
  rows: readonly Row<Spec>[],
  { station, simulated }: Origin,
): string {
  return formatCsv(
    rows.map((row) => ({ station, ...csvRow(spec, row) })),
    simulated,
  );
}
