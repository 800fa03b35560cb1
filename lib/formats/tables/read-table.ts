// Delays, weather, rain and others' PW from the tables that people save or type, INMET's exports among them.
import type { DelaySeries, RainSeries, ReferencePwSeries, WeatherSeries } from "../../atmosphere/series.js";
import { isZip } from "../compression/packing.js";
import { InputError, type Problem, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { pressureMisfit } from "../weather/station-pressure.js";
import { delaysOf } from "./delay-table.js";
import { delimitedSheets } from "./delimited.js";
import { warnOfUnreadScale } from "./labels.js";
import { isOldWorkbook, layoutOf, readEachTable } from "./open-tables.js";
import { warnOfPassedOver } from "./passed-over.js";
import { isFromNsrdb } from "./preamble.js";
import { isReference, referencesOf } from "./pw-table.js";
import { rainOf } from "./rain-table.js";
import { uniqueRows } from "./repeats.js";
import { PRESSURE_KINDS, type Role, type TableSettings } from "./settings.js";
import { isStationList, sitesOf, type ListedSite } from "./station-list.js";
import { splitByStation, type StationRows } from "./station-rows.js";
import { columnHint, hasAny, headingProblem, type Layout, type Table } from "./table.js";
import { readTimes, TIME_ZONE_HINT, type Times } from "./times.js";
import { readWeatherColumns, weatherSeries } from "./weather-table.js";
import { isWorkbook } from "./workbook.js";

export { readPwSeries, type PwTable } from "./pw-table.js";

/** One series for each station. */
export interface TableContents {
  delays: DelaySeries[];
  weather: WeatherSeries[];
  rain: RainSeries[];
  references: ReferencePwSeries[];
  sites: ListedSite[];
}

const NOTHING: TableContents = { delays: [], weather: [], rain: [], references: [], sites: [] };
const INPUT_ROLES: Role[] = ["ztd", "zwd", ...PRESSURE_KINDS, "temperature", "meanTemperature", "rain"];
/** Notes and programs may quote a table without being one. */
const NOT_DATA = /\.(md|rst|tex|html?|xml|json|ya?ml|toml|py|ipynb|r|m|sh|[jt]s|pdf)$|readme[^/\\]*$/i;
const HEAD_BYTES = 32_768;

function isInput(layout: Layout, settings: TableSettings): boolean {
  return hasAny(layout.columns, INPUT_ROLES) || isReference(layout, settings) || isStationList(layout);
}

/** From a file's first few thousand bytes, or a whole workbook. Try it after every stricter format. */
export function isTable(source: Source, settings: TableSettings = {}): boolean {
  if (isZip(source.bytes)) return isWorkbook(source);
  if (NOT_DATA.test(source.name)) return false;
  const layout = layoutOf(
    delimitedSheets({ name: source.name, bytes: source.bytes.subarray(0, HEAD_BYTES) }),
    settings,
  );
  return layout ? isInput(layout, settings) : isOldWorkbook(source);
}

function weatherOf(table: Table, times: Times, stations: StationRows[], warn: Warn): WeatherSeries[] {
  const columns = times.hasTimeOfDay ? readWeatherColumns(table, warn) : undefined;
  if (!columns) return [];
  return stations.map((station) => {
    const rows = uniqueRows(table, station.rows, times, Object.values(columns)[0], warn);
    const series = weatherSeries(table, times.timeMs, columns, { ...station, rows });
    const misfit = pressureMisfit(series);
    if (misfit) warn(misfit);
    return isFromNsrdb(table) ? { ...series, site: "NSRDB", model: "reanalysis" } : series;
  });
}

/** A fault in the rain does not cost the table its delays or its pressures. */
function rainBesideOthers(table: Table, times: Times, stations: StationRows[], warn: Warn): RainSeries[] {
  try {
    return rainOf(table, times, stations, warn);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn({ ...error.problem, cause: `${error.problem.cause} The rain is left out.` });
    return [];
  }
}

function nothingUsable(table: Table, times: Times): InputError {
  const named = table.columns.filter(({ role }) => INPUT_ROLES.includes(role) || role === "pw");
  const headings = named.map(({ heading }) => `"${heading}"`).join(", ");
  const refuse = (cause: string, remedy: string): InputError => new InputError(headingProblem(table, cause, remedy));
  if (named.every(({ role }) => role === "zwd")) {
    return refuse(`${headings} is only the wet delay.`, "Add the total or the hydrostatic delay.");
  }
  if (!times.hasTimeOfDay && named.every(({ role }) => role !== "ztd" && role !== "rain")) {
    const remedy = `Export hourly readings, or name the column of hours with ${columnHint("hour")}.`;
    return refuse("The values have dates but no time of day.", remedy);
  }
  return refuse(`There are no values under ${headings}.`, "Export the table again.");
}

/** Each kind of series is read in its own pass over the rows, and would tell of the same fault. */
function onceEach(warn: Warn): Warn {
  const told = new Set<string>();
  return (problem: Problem) => {
    if (!told.has(problem.cause)) warn(problem);
    told.add(problem.cause);
  };
}

async function contentsOf(table: Table, warnAlways: Warn): Promise<TableContents> {
  const warn = onceEach(warnAlways);
  if (isStationList(table)) return { ...NOTHING, sites: await sitesOf(table, warn) };
  const times = readTimes(table, warn);
  const stations = splitByStation(table, times.timeMs, warn);
  const delays = await delaysOf(table, times, stations, warn);
  const weather = delays.length > 0 ? [] : weatherOf(table, times, stations, warn);
  const references = delays.length > 0 ? [] : referencesOf(table, times, stations, warn);
  const rain = (delays.length + weather.length > 0 ? rainBesideOthers : rainOf)(table, times, stations, warn);
  if (delays.length + weather.length + rain.length + references.length === 0) throw nothingUsable(table, times);
  if (times.isZoneAssumed && weather.length + references.length > 0) {
    const cause = "The times name no time zone, and are taken to be UTC.";
    warn(headingProblem(table, cause, `If they are local, or to confirm UTC, give ${TIME_ZONE_HINT}.`));
  }
  if (delays.length + weather.length > 0) warnOfPassedOver(table, warn);
  warnOfUnreadScale(table, warn);
  return { delays, weather, rain, references, sites: [] };
}

/** All empty for a file that is no such table. Weather beside delays stays with them. */
export async function readTable(source: Source, warn: Warn, settings: TableSettings = {}): Promise<TableContents> {
  const isWanted = (layout: Layout): boolean => isInput(layout, settings);
  const contents = await readEachTable(source, { isWanted, settings, warn }, contentsOf);
  return {
    delays: contents.flatMap(({ delays }) => delays),
    weather: contents.flatMap(({ weather }) => weather),
    rain: contents.flatMap(({ rain }) => rain),
    references: contents.flatMap(({ references }) => references),
    sites: contents.flatMap(({ sites }) => sites),
  };
}
