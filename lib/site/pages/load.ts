// How pages get their data. Each file is fetched once, and only when a page asks for it.
import { tableFromIPC, type Table } from "apache-arrow";
import { group } from "d3";
import { rowsOf, type Row, type TableSpec } from "../contract/columns.js";
import type { SiteDayDetail } from "../contract/day-detail.js";
import { POSITIONS, TIES, type PositionRow, type PositionSummary, type TieRow } from "../contract/positions.js";
import { readArrow, type ArrowTable } from "../contract/read-arrow.js";
import {
  datesOfYears,
  HOURLY_FILE,
  INGREDIENTS,
  ingredientsOf,
  ingredientsOfLevel,
  LEVEL,
  yearFile,
} from "../contract/series.js";
import type { Provenance, SiteStation, SiteStudy, StationTable } from "../contract/study.js";
import * as tables from "../contract/tables.js";
import type { Ingredients } from "../../atmosphere/ingredients.js";
import type { RainSeries } from "../../atmosphere/series.js";
import type { Dates } from "../../stats/dates.js";
import { defaultMinCoverage } from "../../stats/aggregate.js";
import type { TimeSeries } from "../../stats/series.js";
import type { SeriesChange } from "../../study/results/results.js";
import { isoTime } from "../../time/calendar.js";
import { spliced, yearsInDetail } from "./detail.js";
import { dataUrl } from "./navigation.js";

export interface PublishedSeries {
  producer: string;
  timeMs: Float64Array;
  ztdMm: Float32Array;
  ztdSigmaMm: Float32Array;
  pwMm: Float32Array;
}

/** Enough to switch between a few stations at once, without holding on to hundreds. */
const FILES_KEPT = 32;
const files = new Map<string, Promise<unknown>>();

export function studyFileUrl(study: SiteStudy, name: string): string {
  return dataUrl(`${name}?v=${study.revision}`);
}

export function stationFileUrl(station: SiteStation, name: string): string {
  return dataUrl(`${station.folder}/${name}?v=${station.revision}`);
}

async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: url.includes("?v=") ? "default" : "no-cache" });
  if (!response.ok) throw new Error(`${url} could not be loaded (HTTP ${response.status}). Reload the page.`);
  return response;
}

function load<Value>(url: string, read: (response: Response) => Promise<Value>): Promise<Value> {
  const file = files.get(url) ?? download(url).then(read);
  files.delete(url);
  files.set(url, file);
  file.catch(() => files.delete(url));
  if (files.size > FILES_KEPT) files.delete([...files.keys()][0]);
  return file as Promise<Value>;
}

const loadJson = <Value>(url: string): Promise<Value> => load(url, (response) => response.json());

/** Some hosts unpack a .gz on the way, so its first bytes decide. */
async function bytesOf(response: Response): Promise<Uint8Array> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

function loadArrow<Spec extends TableSpec>(url: string, spec: Spec): Promise<ArrowTable<Spec>> {
  return load(url, async (response) => readArrow(spec, await bytesOf(response)));
}

async function loadTable<Spec extends TableSpec>(
  station: SiteStation,
  name: StationTable,
  spec: Spec,
): Promise<ArrowTable<Spec> | undefined> {
  return station.tables.includes(name) ? loadArrow(stationFileUrl(station, `${name}.arrow`), spec) : undefined;
}

/** One of a station's tables as Arrow reads it, for `aq.fromArrow`; undefined when the station has no such rows. */
export async function loadStationTable(station: SiteStation, name: StationTable): Promise<Table | undefined> {
  if (!station.tables.includes(name)) return undefined;
  const response = await download(stationFileUrl(station, `${name}.arrow`));
  return tableFromIPC(await response.arrayBuffer());
}

async function loadRows<Spec extends TableSpec>(
  station: SiteStation,
  name: StationTable,
  spec: Spec,
): Promise<Row<Spec>[]> {
  const table = await loadTable(station, name, spec);
  return table ? rowsOf(table.columns) : [];
}

export function loadStudy(): Promise<SiteStudy> {
  return loadJson(dataUrl("study.json"));
}

/** By station code: a row for every month from the first to the last, with the study's own weather and conversion. */
export async function loadMonthly(study: SiteStudy): Promise<Map<string, tables.MonthlyRow[]>> {
  const { columns } = await loadArrow(studyFileUrl(study, "monthly.arrow"), tables.MONTHLY);
  return group(rowsOf(columns), (row) => row.station);
}

export async function loadNetwork(study: SiteStudy): Promise<Row<typeof tables.NETWORK>[]> {
  return rowsOf((await loadArrow(studyFileUrl(study, "network.arrow"), tables.NETWORK)).columns);
}

async function loadSeries(station: SiteStation, name: "series" | "recent"): Promise<Ingredients | undefined> {
  const table = await loadTable(station, name, INGREDIENTS);
  return table && ingredientsOf(table);
}

/** All that the station's PW is made from; undefined when it has no delays. */
export function loadIngredients(station: SiteStation): Promise<Ingredients | undefined> {
  return loadSeries(station, "series");
}

/**
 * As `loadIngredients`, but quick for a long series, which comes at one row an hour. The years that `yearsInDetail`
 * gives for the dates have every row.
 */
export async function loadIngredientsAround(station: SiteStation, dates?: Dates): Promise<Ingredients | undefined> {
  if (!station.years) return loadIngredients(station);
  const years = dates ? yearsInDetail(station, dates) : [];
  const [hourly, ...details] = await Promise.all(
    [HOURLY_FILE, ...years.map(yearFile)].map(async (name) =>
      ingredientsOfLevel(await loadArrow(stationFileUrl(station, name), LEVEL)),
    ),
  );
  return years.length > 0 ? spliced(hourly, details, datesOfYears(years)) : hourly;
}

/** The same for its last week alone, which is a small file. */
export function loadRecentIngredients(station: SiteStation): Promise<Ingredients | undefined> {
  return loadSeries(station, "recent");
}

export function loadPositionSummary(study: SiteStudy): Promise<PositionSummary> {
  return loadJson(studyFileUrl(study, "positions.json"));
}

/** Daily and combined positions, each kind ascending in time. */
export function loadPositions(station: SiteStation): Promise<PositionRow[]> {
  return loadRows(station, "positions", POSITIONS);
}

export async function loadTies(study: SiteStudy): Promise<TieRow[]> {
  return rowsOf((await loadArrow(studyFileUrl(study, "ties.arrow"), TIES)).columns);
}

/** Other producers' delays, one series each. */
export async function loadPublished(station: SiteStation): Promise<PublishedSeries[]> {
  const table = await loadTable(station, "published", tables.PUBLISHED);
  if (!table) return [];
  const { producer: producers, ...numbers } = table.columns;
  return Array.from(new Set(producers), (producer) => {
    const [from, to] = [producers.indexOf(producer), producers.lastIndexOf(producer) + 1];
    const parts = Object.entries(numbers).map(([key, values]) => [key, values.subarray(from, to)]);
    return { producer, ...(Object.fromEntries(parts) as typeof numbers) };
  });
}

/** With the study's own weather and conversion, for the days that are at least half covered. */
export async function loadDailyMeans(station: SiteStation): Promise<TimeSeries | undefined> {
  const { timeMs, pwMm, coverage } = (await loadTable(station, "daily", tables.DAILY))?.columns ?? {};
  const isCovered = (row: number): boolean => Number(coverage?.[row]) >= defaultMinCoverage("day");
  return timeMs && pwMm && { timeMs, values: pwMm.map((value, row) => (isCovered(row) ? value : NaN)) };
}

export function loadSoundings(station: SiteStation): Promise<tables.SoundingRow[]> {
  return loadRows(station, "soundings", tables.SOUNDINGS);
}

/** One instrument's PW, and what the table says of the instrument. */
export type ReferenceSeries = Omit<Row<typeof tables.REFERENCES>, "timeMs" | "pwMm"> & {
  timeMs: Float64Array;
  values: Float32Array;
};

/** PW from reanalyses and other instruments. */
export async function loadReferences(station: SiteStation): Promise<ReferenceSeries[]> {
  const table = await loadTable(station, "references", tables.REFERENCES);
  if (!table) return [];
  const { timeMs, pwMm, ...facts } = table.columns;
  const factColumns = Object.entries(facts);
  const isStart = (row: number): boolean =>
    !(timeMs[row] > timeMs[row - 1]) || factColumns.some(([, column]) => !Object.is(column[row], column[row - 1]));
  const starts = Array.from(timeMs.keys()).filter(isStart);
  return starts.map((from, at) => ({
    ...(Object.fromEntries(factColumns.map(([key, column]) => [key, column[from]])) as Omit<
      ReferenceSeries,
      "timeMs" | "values"
    >),
    timeMs: timeMs.subarray(from, starts[at + 1]),
    values: pwMm.subarray(from, starts[at + 1]),
  }));
}

export async function loadRain(
  station: SiteStation,
): Promise<Pick<RainSeries, "period" | "timeMs" | "rainMm"> | undefined> {
  const table = await loadTable(station, "rain", tables.RAIN);
  if (!table) return undefined;
  const { period, timeMs, rainMm } = table.columns;
  return { period: period[0] as RainSeries["period"], timeMs, rainMm: Float64Array.from(rainMm) };
}

export function loadChanges(station: SiteStation): Promise<SeriesChange[]> {
  return loadRows(station, "changes", tables.CHANGES) as Promise<SeriesChange[]>;
}

/** The days that have observations. */
export function loadDays(station: SiteStation): Promise<tables.DayRow[]> {
  return loadRows(station, "days", tables.DAYS) as Promise<tables.DayRow[]>;
}

/** For a day that `loadDays` lists. */
export function loadDayDetail(station: SiteStation, dayMs: number): Promise<SiteDayDetail> {
  return loadJson(stationFileUrl(station, `days/${isoTime(dayMs).slice(0, 10)}.json`));
}

export function loadProvenance(station: SiteStation): Promise<Provenance> {
  return loadJson(stationFileUrl(station, "provenance.json"));
}
