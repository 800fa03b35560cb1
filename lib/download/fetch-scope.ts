// The order of the work. A day that is solved from observations comes whole, so an interrupted run leaves days that
// solve. What is sought by position comes after, since the observations tell where a station is.
import { join } from "node:path";
import { group } from "d3-array";
import { givenPosition, linkedParts, statedPosition } from "../study/results/links.js";
import type { Study } from "../study/study.js";
import { fetchAntex, renewAntennas } from "./fetch-antennas.js";
import { fetchDelays } from "./fetch-delays.js";
import { fetchGrids } from "./fetch-grids.js";
import { fetchNeighbours, fetchProducts } from "./fetch-products.js";
import type { FetchRun } from "./fetch-run.js";
import { fetchSoundings } from "./fetch-soundings.js";
import { fetchWeather, type WeatherAccess, weatherServices } from "./fetch-weather.js";
import { loadingRequest } from "./loading-request.js";
import { productSeries, type ProductSeries } from "./product-series.js";
import type { Scope, StationScope } from "./scope.js";

const DEFAULT_FOLDER = "downloads";

export interface FetchedDay {
  mjd: number;
  isSolvable: boolean;
  series?: ProductSeries;
}

export function downloadFolder({ folder, settings }: Study): string {
  return join(folder, settings.fetch?.folder ?? DEFAULT_FOLDER);
}

const isObserved = (run: FetchRun, station: string, mjd: number): boolean =>
  !run.settings.delaysOnly && (run.isDry || run.local.has({ kind: "observations", mjd, station }));

async function fetchDay(run: FetchRun, mjd: number, stations: StationScope[]): Promise<FetchedDay> {
  for (const { station, place } of stations) {
    await run.obtain({ kind: "observations", mjd, station, place }, run.templates("observations"));
    if (isObserved(run, station, mjd)) await run.obtain({ kind: "weather", mjd, station }, run.templates("weather"));
  }
  if (!stations.some(({ station }) => isObserved(run, station, mjd))) return { mjd, isSolvable: false };
  await run.obtain({ kind: "navigation", mjd }, run.templates("navigation"));
  const series = await fetchProducts(run, productSeries(run.settings), mjd);
  const isSolvable = run.isDry || run.local.has({ kind: "orbits", mjd });
  if (isSolvable && !series?.antex) await fetchAntex(run, mjd);
  return { mjd, isSolvable, series };
}

async function fetchDays(study: Study, run: FetchRun, scope: Scope): Promise<FetchedDay[]> {
  // A header may hold a placeholder, so only the user's own position turns observations away.
  const stations = [...scope].map(([station, mjds]) => ({ station, mjds, place: givenPosition(study, station) }));
  const stationDays = stations.flatMap((one) => one.mjds.map((mjd) => ({ ...one, mjd })));
  const byDay = [...group(stationDays, ({ mjd }) => mjd)].sort(([a], [b]) => a - b);
  let done = 0;
  const advance = (count: number): void => {
    if (!run.isDry && byDay.length > 0) study.reporter.progress?.((done += count), stationDays.length, "Fetching");
  };
  advance(0);
  const days = await run.forEach(byDay, ([mjd, ofDay]) =>
    fetchDay(run, mjd, ofDay).finally(() => advance(ofDay.length)),
  );
  for (const { mjd, series } of days) if (series) await fetchNeighbours(run, series, mjd);
  const solvable = days.filter(({ isSolvable, series }) => isSolvable && !series?.antex).map(({ mjd }) => mjd);
  await renewAntennas(run, solvable, downloadFolder(study));
  return days;
}

function placed(study: Study, { local }: FetchRun, station: string, mjds: number[]): StationScope {
  const place = givenPosition(study, station) ?? local.positionOf(station) ?? statedPosition(study, station);
  return { station, mjds, place };
}

async function fetchStation(study: Study, run: FetchRun, station: string, mjds: number[]): Promise<void> {
  await fetchDelays(run, placed(study, run, station, mjds));
  const published = mjds.filter(
    (mjd) => !isObserved(run, station, mjd) && run.local.has({ kind: "delays", mjd, station }),
  );
  if (!run.settings.delaysOnly)
    await run.forEach(published, (mjd) => run.obtain({ kind: "weather", mjd, station }, run.templates("weather")));
  await fetchSoundings(run, placed(study, run, station, mjds), {
    held: linkedParts(study, station, "soundings"),
    named: study.settings.overrides?.[station]?.soundings?.toUpperCase(),
  });
}

/** Returns the observed days that have no hydrostatic delay but the climate's, at some station. */
async function fetchOtherWeather(
  study: Study,
  run: FetchRun,
  scope: Scope,
  access: WeatherAccess,
): Promise<Set<number>> {
  const bare = new Set<number>();
  for (const [station, all] of scope) {
    const isPublished = (mjd: number): boolean => run.local.has({ kind: "delays", mjd, station });
    const mjds = all.filter((mjd) => run.isDry || isObserved(run, station, mjd) || isPublished(mjd));
    const linked = linkedParts(study, station, "weather");
    const lacking = await fetchWeather(run, placed(study, run, station, mjds), linked, access);
    for (const mjd of lacking) if (!isPublished(mjd)) bare.add(mjd);
  }
  return bare;
}

export async function fetchScope(
  study: Study,
  run: FetchRun,
  scope: Scope,
  access: WeatherAccess,
): Promise<FetchedDay[]> {
  const days = run.settings.delaysOnly ? [] : await fetchDays(study, run, scope);
  for (const [station, mjds] of scope) await fetchStation(study, run, station, mjds);

  const bare = await fetchOtherWeather(study, run, scope, access);

  const { estimator, weather } = study.settings;
  const solvable = days.filter(({ isSolvable }) => isSolvable).map(({ mjd }) => mjd);
  const allMjds = [...new Set([...scope.values()].flat())];
  for (const model of ["vmf1", "vmf3"] as const) {
    await fetchGrids(run, model, weather?.model === model ? allMjds : estimator?.mapping === model ? solvable : []);
  }
  if (weather?.model === undefined && weatherServices(run.settings).includes("vmf")) {
    const model = estimator?.mapping === "vmf3" ? "vmf3" : "vmf1";
    if (estimator?.mapping !== model)
      await fetchGrids(
        run,
        model,
        solvable.filter((mjd) => bare.has(mjd)),
      );
  }

  const observed = [...scope].filter(([station, mjds]) => mjds.some((mjd) => isObserved(run, station, mjd)));
  const stations = observed.map(([station, mjds]) => placed(study, run, station, mjds));
  const request = loadingRequest(study.inventory, stations);
  if (request) run.notes.add(request);
  return days;
}
