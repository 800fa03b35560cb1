// Weather for the days on which a station has no barometer: a reanalysis, or a weather station nearby.
import { join, sep } from "node:path";
import { group } from "d3-array";
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { sitesNear } from "../stations/link-sensors.js";
import type { SeriesPart } from "../study/inventory/inventory.js";
import { orographyFor, reanalysesAt, reanalysisSets } from "../study/inventory/reanalysis-sets.js";
import { LINK_RADIUS_KM } from "../study/results/links.js";
import type { FetchSettings, WeatherService } from "../study/settings/fetch-schema.js";
import { civilFromMjd } from "../time/calendar.js";
import type { CopernicusAccount } from "./copernicus.js";
import type { FetchRun } from "./fetch-run.js";
import type { Refusal } from "./refusal.js";
import type { StationScope } from "./scope.js";
import { ERA5_DELAY_DAYS, era5Orography, YEARLY_FILES, type YearlyService } from "./weather-services.js";

/** Open-Meteo is for non-commercial use only, so the user has to name it. */
const DEFAULT_SERVICES: WeatherService[] = ["era5", "ghcnh", "metar", "vmf"];

export interface WeatherAccess {
  downloadFolder: string;
  todayMjd: number;
  account?: CopernicusAccount;
}

/** Published delays bring a hydrostatic delay with them, so a study of those alone takes weather only if it asks. */
export function weatherServices({ weather, delaysOnly, skip }: FetchSettings): WeatherService[] {
  return skip?.includes("weather") ? [] : (weather ?? (delaysOnly ? [] : DEFAULT_SERVICES));
}

/** `linked` is the weather that the station had when the study was opened. */
function weatherAt(
  { local }: FetchRun,
  station: string,
  place: Geodetic | undefined,
  linked: SeriesPart[],
): SeriesPart[] {
  const measured = local.series.filter(({ kind }) => kind === "weather");
  const free = measured.filter(({ owner }) => owner === undefined);
  const models = place ? reanalysesAt(reanalysisSets(local), place) : [];
  return [
    ...linked,
    ...measured.filter((part) => part.station === station),
    ...sitesNear(free, place, LINK_RADIUS_KM.weather).flat(),
    ...models.filter(({ uses }) => uses.profiles || uses.surfacePressure).flatMap(({ parts }) => parts),
  ];
}

async function fetchOrography(
  run: FetchRun,
  account: CopernicusAccount,
  station: string,
  place: Geodetic,
  mjd: number,
): Promise<void> {
  const isHeld = (): boolean => {
    const parts = reanalysisSets(run.local).flatMap((set) => set.parts);
    return orographyFor(parts, place) !== undefined;
  };
  const wanted = { kind: "weather", mjd, station, name: "(the ground's height)", service: "era5" } as const;
  const refusals: Refusal[] = [];
  if (isHeld() || (await run.tryEach(wanted, era5Orography(account, station, place), refusals, isHeld))) return;
  run.miss({ ...wanted, mjd: NaN }, refusals);
}

/**
 * Each service is asked for the days that the station and the services before it lack. So a stand-in for the last few
 * days does not keep ERA5 away once that has them. Returns the days that are still without weather.
 */
export async function fetchWeather(
  run: FetchRun,
  { station, place, mjds }: StationScope,
  linked: SeriesPart[],
  { downloadFolder, todayMjd, account }: WeatherAccess,
): Promise<number[]> {
  const services = weatherServices(run.settings).filter((service): service is YearlyService => service !== "vmf");
  const lacking = (days: number[], leftOut: YearlyService[] = []): number[] => {
    const folders = leftOut.map((service) => join(downloadFolder, "weather", service) + sep);
    const parts = weatherAt(run, station, place, linked).filter(
      ({ path }) => !folders.some((folder) => path.startsWith(folder)),
    );
    const covered = new Set(parts.flatMap((part) => part.mjds));
    return days.filter((mjd) => !covered.has(mjd));
  };
  if (services.length === 0 || lacking(mjds, services).length === 0) return lacking(mjds);
  if (!place) {
    run.notes.add(`No weather service was asked for ${station}: its position is not known. Give it under overrides.`);
    return lacking(mjds);
  }

  for (const [at, service] of services.entries()) {
    const lastMjd = todayMjd - (service === "era5" || service === "open-meteo" ? ERA5_DELAY_DAYS : 0);
    const asked = lacking(mjds, services.slice(at)).filter((mjd) => mjd <= lastMjd);
    if (service === "era5" && asked.length > 0) {
      if (account) await fetchOrography(run, account, station, place, todayMjd);
      else run.notes.add("ERA5 is passed over, since there is no Copernicus key in ~/.cdsapirc or CDSAPI_KEY.");
    }
    await run.forEach([...group(asked, (mjd) => civilFromMjd(mjd).year)], async ([year, days]) => {
      const left = (): number[] => lacking(days, services.slice(at + 1));
      const mjd = left().at(-1);
      if (mjd === undefined) return;
      const wanted = { kind: "weather", mjd, station, service } as const;
      const candidates = await YEARLY_FILES[service](run, { station, place, year, lastMjd, account });
      const refusals: Refusal[] = [];
      // Every site has gaps, so the next one is tried only for a site that has few of the days.
      const isMet = (): boolean => left().length < days.length / 2;
      if (await run.tryEach(wanted, candidates, refusals, isMet)) return;
      for (const day of left()) run.miss({ ...wanted, mjd: day }, refusals);
    });
  }
  return lacking(mjds);
}
