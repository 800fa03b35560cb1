// Where a year of weather for a place is to be had.
import { RAD_PER_DEG } from "../geodesy/constants.js";
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { seaLevelHeightM } from "../geodesy/geoid.js";
import { LINK_RADIUS_KM } from "../study/results/links.js";
import type { WeatherService } from "../study/settings/fetch-schema.js";
import { isoDate, mjdFromCivil } from "../time/calendar.js";
import { type CopernicusAccount, copernicusFile } from "./copernicus.js";
import type { FetchRun } from "./fetch-run.js";
import { type ListedSite, nearestFirst } from "./site-lists.js";
import { type Candidate, candidatesFor } from "./template.js";

export const ERA5_DELAY_DAYS = 6;
const ERA5_CELL_DEG = 0.25;
/** GHCNh's list does not say which of its sites measure pressure, or when. */
const SITES_TRIED = 3;

export interface StationYear {
  station: string;
  place: Geodetic;
  year: number;
  /** The last day that the service can have by now. */
  lastMjd: number;
  account?: CopernicusAccount;
}

const degrees = (angleRad: number): number => Number((angleRad / RAD_PER_DEG).toFixed(4));

function at(run: FetchRun, template: string, folder: string, name?: string): Candidate[] {
  return candidatesFor({ kind: "weather", mjd: 0 }, [template], run.settings).map((one) => ({ ...one, folder, name }));
}

function datesOf({ year, lastMjd }: StationYear): string[] {
  return [mjdFromCivil(year, 1, 1), Math.min(mjdFromCivil(year, 12, 31), lastMjd)].map((mjd) => isoDate(mjd));
}

function era5(_: FetchRun, stationYear: StationYear): Candidate[] {
  const { station, place, year, account } = stationYear;
  if (!account) return [];
  const location = { latitude: degrees(place.latRad), longitude: degrees(place.lonRad) };
  const surface = ["surface_pressure", "2m_temperature", "2m_dewpoint_temperature"];
  // That the time series hold the water column is unconfirmed.
  return [[...surface, "total_column_water_vapour"], surface].map((variable) => ({
    ...copernicusFile(account, "reanalysis-era5-single-levels-timeseries", {
      variable,
      location,
      date: [datesOf(stationYear).join("/")],
      data_format: "csv",
    }),
    folder: "weather/era5",
    name: `era5-near-${station}-${year}.csv`,
  }));
}

/** The time series give the pressure at the model's own ground, and not that ground's height. */
export function era5Orography(account: CopernicusAccount, station: string, place: Geodetic): Candidate[] {
  const [latDeg, lonDeg] = [place.latRad, place.lonRad].map(
    (angleRad) => Math.round(degrees(angleRad) / ERA5_CELL_DEG) * ERA5_CELL_DEG,
  );
  const inputs = {
    product_type: ["reanalysis"],
    variable: ["geopotential"],
    year: ["2000"],
    month: ["01"],
    day: ["01"],
    time: ["00:00"],
    area: [latDeg + ERA5_CELL_DEG, lonDeg - ERA5_CELL_DEG, latDeg - ERA5_CELL_DEG, lonDeg + ERA5_CELL_DEG],
    data_format: "netcdf",
  };
  const file = copernicusFile(account, "reanalysis-era5-single-levels", inputs);
  return [{ ...file, folder: "weather/era5", name: `era5-near-${station}-orography.nc` }];
}

async function openMeteo(run: FetchRun, stationYear: StationYear): Promise<Candidate[]> {
  const { station, place, year } = stationYear;
  const [from, to] = datesOf(stationYear);
  const query = [
    `latitude=${degrees(place.latRad)}&longitude=${degrees(place.lonRad)}&elevation=${Math.round(place.heightM - (await seaLevelHeightM(place)))}`,
    // Its default mixes in another model from 2017, which would put a step in a trend.
    `start_date=${from}&end_date=${to}&models=era5`,
    "hourly=surface_pressure,temperature_2m,dew_point_2m,total_column_integrated_water_vapour",
  ].join("&");
  return at(run, `{openMeteo}/archive?${query}`, "weather/open-meteo", `open-meteo-near-${station}-${year}.json`);
}

async function sitesNear(run: FetchRun, place: Geodetic): Promise<ListedSite[]> {
  const sites = (await run.sites("weatherSites")) ?? [];
  return run.once(`sites near ${place.latRad} ${place.lonRad}`, async () =>
    nearestFirst(sites, place).filter(({ km }) => km <= LINK_RADIUS_KM.weather),
  );
}

async function ghcnh(run: FetchRun, { place, year }: StationYear): Promise<Candidate[]> {
  // An airport is the likeliest to have a barometer.
  const sites = (await sitesNear(run, place)).toSorted((a, b) => Number(!a.otherName) - Number(!b.otherName));
  return sites
    .slice(0, SITES_TRIED)
    .flatMap(({ code }) => at(run, `{ghcnh}/access/by-year/${year}/psv/GHCNh_${code}_${year}.psv`, "weather/ghcnh"));
}

async function metar(run: FetchRun, { place, year }: StationYear): Promise<Candidate[]> {
  const airports = new Set((await sitesNear(run, place)).flatMap(({ otherName }) => otherName ?? []));
  return [...airports].slice(0, SITES_TRIED).flatMap((icao) => {
    // The archive knows the airports of the contiguous United States without their K.
    const query = `station=${icao.replace(/^K/, "")}&data=tmpc,dwpc,alti&sts=${year}-01-01T00:00:00Z&ets=${year + 1}-01-01T00:00:00Z`;
    return at(run, `{metar}/asos.py?${query}&latlon=yes&elev=yes`, "weather/metar", `metar-${icao}-${year}.csv`);
  });
}

export type YearlyService = Exclude<WeatherService, "vmf">;

/** Each keeps its files in weather/ and its own name. */
export const YEARLY_FILES: Record<
  YearlyService,
  (run: FetchRun, stationYear: StationYear) => Candidate[] | Promise<Candidate[]>
> = { era5, "open-meteo": openMeteo, ghcnh, metar };
