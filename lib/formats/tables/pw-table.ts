import { FLAGS } from "../../atmosphere/flags.js";
import { InputError, type Warn } from "../problem.js";
import type { ReferencePwSeries } from "../../atmosphere/series.js";
import type { StreamedSource } from "../text/text-blocks.js";
import { findFacts, statedStation } from "./preamble.js";
import { uniqueRows } from "./repeats.js";
import { readEachTable } from "./open-tables.js";
import { readQuantity } from "./quantities.js";
import { pickRows } from "../rows.js";
import { MEASURES, type Role, type TableSettings } from "./settings.js";
import { splitByStation, type StationRows } from "./station-rows.js";
import { columnFor, columnHint, hasAny, headingProblem, type Layout, type Table } from "./table.js";
import { readTimes, type Times } from "./times.js";

export interface PwTable {
  station?: string;
  file: string;
  /** Ascending, each time once. A month is named by its start. */
  timeMs: Float64Array;
  pwMm: Float64Array;
}

const NEEDLESS: Role[] = [...MEASURES.filter((role) => role !== "pw"), "latitude", "longitude", "metSource"];
const REJECTING_CODES = new Set<string>(FLAGS.filter(({ rejects }) => rejects).map(({ code }) => code));

function withoutFlagged(table: Table, pwMm: Float64Array, warn: Warn): Float64Array {
  const flags = columnFor(table, "flags")?.cells;
  if (!flags) return pwMm;
  const codesOf = (row: number): string[] => String(flags[row]).toLowerCase().split(/\W+/);
  const isRejected = (row: number): boolean =>
    flags[row] !== "" && !Number.isNaN(pwMm[row]) && codesOf(row).some((code) => REJECTING_CODES.has(code));
  const count = pwMm.reduce((sum, _, row) => sum + Number(isRejected(row)), 0);
  const cause = `${count} of the ${pwMm.length} values are flagged as faulty or excluded, and are left out.`;
  if (count > 0) warn(headingProblem(table, cause, "To use them, remove the flags column."));
  return count === 0 ? pwMm : pwMm.map((value, row) => (isRejected(row) ? NaN : value));
}

function seriesOf(table: Table, warn: Warn): PwTable[] {
  const times = readTimes(table, warn);
  const values = readQuantity(table, "pw", warn)?.values;
  if (!values)
    throw new InputError(headingProblem(table, "The column of PW has no values.", "Export the table again."));
  const pwMm = withoutFlagged(table, values, warn);
  return splitByStation(table, times.timeMs, warn).map(({ station, rows: allRows }) => {
    const rows = uniqueRows(table, allRows, times, pwMm, warn);
    return {
      ...(station && { station }),
      file: table.file,
      timeMs: pickRows(times.timeMs, rows),
      pwMm: pickRows(pwMm, rows),
    };
  });
}

/** PW with a place or a station is another instrument's. Beside `met_source` it is our own. */
export function isReference(layout: Layout, settings: TableSettings): boolean {
  const { columns } = layout;
  const isPlaced = hasAny(columns, ["latitude", "station"]) || findFacts(layout, /(^| )lat/).length > 0;
  return (
    hasAny(columns, ["pw"]) &&
    !hasAny(columns, ["metSource"]) &&
    (isPlaced || Boolean(settings.station ?? statedStation(layout)))
  );
}

export function referencesOf(table: Table, times: Times, stations: StationRows[], warn: Warn): ReferencePwSeries[] {
  const values = isReference(table, table.settings) && times.hasTimeOfDay && readQuantity(table, "pw", warn)?.values;
  if (!values) return [];
  const { file } = table;
  const instrument =
    findFacts(table, /^(source|instrumento?|fuente|fonte)$/).at(0)?.value ?? file.replace(/^.*[\\/]/, "");
  return stations.flatMap(({ station, location, heightM, rows: allRows }) => {
    const rows = uniqueRows(table, allRows, times, values, warn).filter((row) => values[row] >= 0);
    if (rows.length === 0 || !(station ?? location)) return [];
    return {
      instrument,
      file,
      ...(station && { station }),
      ...(location && { location }),
      ...(Number.isFinite(heightM) && { altitudeM: heightM }),
      timeMs: pickRows(times.timeMs, rows),
      pwMm: pickRows(values, rows),
    };
  });
}

/** Precipitable water for each station in a table. In the output of `pw`, values flagged as faulty become NaN. */
export async function readPwSeries(
  source: StreamedSource,
  warn: Warn,
  settings: TableSettings = {},
): Promise<PwTable[]> {
  const isWanted = ({ columns }: Layout): boolean => hasAny(columns, ["pw"]);
  const found = await readEachTable(source, { isWanted, needless: NEEDLESS, settings, warn }, seriesOf);
  if (found.length > 0) return found.flat();
  throw new InputError({
    file: source.name,
    cause: source.bytes.length === 0 ? "The file is empty." : "No row of headings names both a time and PW.",
    remedy: `Head the columns time and pw_mm, or name yours with --column time=HEADING and ${columnHint("pw")}.`,
  });
}
