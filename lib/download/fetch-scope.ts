// The order of the work: each day's files, then what the days share.
import { join } from "node:path";
import { group } from "d3-array";
import pLimit from "p-limit";
import type { Study } from "../study/study.js";
import { YEARLY_DELAYS } from "./catalogue.js";
import type { FetchRun } from "./fetch-run.js";
import { fetchAntennas } from "./fetch-antennas.js";
import { fetchNeighbours, fetchProducts } from "./fetch-products.js";
import { fetchSoundings } from "./fetch-soundings.js";
import { productSeries, type ProductSeries } from "./product-series.js";
import type { Scope } from "./scope.js";

const DEFAULT_FOLDER = "downloads";
/** Each host's connections have their own, lower limit. */
const DAYS_AT_ONCE = 6;

export interface FetchedDay {
  mjd: number;
  isObserved: boolean;
  series?: ProductSeries;
}

export function downloadFolder({ folder, settings }: Study): string {
  return join(folder, settings.fetch?.folder ?? DEFAULT_FOLDER);
}

/** Whether the station-day has observations to solve. */
async function fetchStationDay(run: FetchRun, mjd: number, station: string): Promise<boolean> {
  const { settings, local } = run;
  if (settings.delaysOnly) {
    await run.obtain({ kind: "delays", mjd, station }, settings.urls?.delays ?? YEARLY_DELAYS);
    return false;
  }
  for (const kind of ["observations", "delays"] as const) await run.obtain({ kind, mjd, station }, run.templates(kind));
  const isObserved = run.isDry || local.has({ kind: "observations", mjd, station });
  if (isObserved || local.has({ kind: "delays", mjd, station })) {
    await run.obtain({ kind: "weather", mjd, station }, run.templates("weather"));
  }
  return isObserved;
}

async function fetchDay(run: FetchRun, mjd: number, stations: string[]): Promise<FetchedDay> {
  let isObserved = false;
  for (const station of stations) if (await fetchStationDay(run, mjd, station)) isObserved = true;
  if (!isObserved) return { mjd, isObserved };
  await run.obtain({ kind: "navigation", mjd }, run.templates("navigation"));
  return { mjd, isObserved, series: await fetchProducts(run, productSeries(run.settings), mjd) };
}

function fetchDays({ reporter }: Study, run: FetchRun, scope: Scope): Promise<FetchedDay[]> {
  const stationDays = [...scope].flatMap(([station, mjds]) => mjds.map((mjd) => ({ station, mjd })));
  const days = [...group(stationDays, ({ mjd }) => mjd)].sort(([a], [b]) => a - b);
  let done = 0;
  const advance = (count: number): void => {
    if (!run.isDry && days.length > 0) reporter.progress?.((done += count), stationDays.length, "Fetching");
  };
  const limit = pLimit(run.isDry ? 1 : DAYS_AT_ONCE);
  advance(0);
  const work = days.map(([mjd, ofDay]) => {
    const stations = ofDay.map(({ station }) => station);
    return limit(fetchDay, run, mjd, stations).finally(() => advance(stations.length));
  });
  return Promise.all(work).finally(() => limit.clearQueue());
}

export async function fetchScope(study: Study, run: FetchRun, scope: Scope): Promise<FetchedDay[]> {
  const days = await fetchDays(study, run, scope);
  for (const { mjd, series } of days) if (series) await fetchNeighbours(run, series, mjd);
  const solvable = days
    .filter(({ mjd, isObserved }) => isObserved && (run.isDry || run.local.has({ kind: "orbits", mjd })))
    .map(({ mjd, series }) => ({ mjd, model: series?.antex }));
  await fetchAntennas(run, solvable, downloadFolder(study));
  for (const [station, mjds] of scope) await fetchSoundings(study, run, station, mjds);
  return days;
}
