// Open-Meteo's answers, as JSON or CSV, for one place or several and one model or several.
import type { ReferencePwSeries, WeatherSeries } from "../../atmosphere/series.js";
import { InputError, type Warn } from "../problem.js";
import { ascendingRows, pickRows, withoutRepeats } from "../rows.js";
import type { Source } from "../source.js";
import { isoTimeMs } from "../../time/parse.js";
import { type OpenMeteoAnswer, openMeteoAnswers } from "./open-meteo-answers.js";
import { locationOf, type Site, SiteReports } from "./site-reports.js";

const PRESSURE = /^(?:surface_pressure|pressure_msl)(.*)/;
const REMEDY = "Ask for hourly=surface_pressure,temperature_2m,dew_point_2m with models=era5.";

interface OpenMeteoContents {
  weather: WeatherSeries[];
  references: ReferencePwSeries[];
}

export function isOpenMeteo(head: string): boolean {
  // A program that saves the answer may have sorted its keys.
  const isJson =
    /^\s*\[?\s*\{/.test(head) && /"(utc_offset_seconds|generationtime_ms)"|"elevation"[^]*"hourly"/.test(head);
  return isJson || /^(location_id[,;])?latitude[,;]longitude[,;]elevation[,;]utc_offset_seconds/m.test(head);
}

/** With several models, each adds its name to every key. ERA5 is taken, or else the first with the most pressures. */
function modelSuffix({ columns }: OpenMeteoAnswer): string {
  const models = [...columns].flatMap(([key, { values }]) => {
    const [suffix, count] = [PRESSURE.exec(key)?.[1], values.filter(Number.isFinite).length];
    return suffix === undefined || count === 0 ? [] : [{ suffix, count }];
  });
  return (models.find(({ suffix }) => suffix === "_era5") ?? models.sort((a, b) => b.count - a.count)[0])?.suffix ?? "";
}

/** Clock times are local, at one offset for the whole answer; Unix times are UTC. */
function timesMs({ times, utcOffsetS }: OpenMeteoAnswer, file: string): number[] {
  const allMs = times.map((time) => (/^-?\d+$/.test(time) ? Number(time) * 1000 : isoTimeMs(time) - utcOffsetS * 1000));
  const unread = times.find((_, row) => Number.isNaN(allMs[row]));
  if (unread === undefined) return allMs;
  const remedy = "Use the file as it was downloaded, with times such as 2024-01-31T23:00.";
  throw new InputError({ file, cause: `The time ${JSON.stringify(unread)} cannot be read.`, remedy });
}

function addAnswer(answer: OpenMeteoAnswer, file: string, reports: SiteReports, to: OpenMeteoContents): void {
  const suffix = modelSuffix(answer);
  const { latDeg, lonDeg, altitudeM } = answer;
  if (Number.isNaN(latDeg + lonDeg))
    throw new InputError({
      file,
      cause: "The answer gives no latitude and longitude.",
      remedy: "Use the file as it was downloaded.",
    });
  const site: Site = { name: `Open-Meteo ${latDeg.toFixed(2)}, ${lonDeg.toFixed(2)}`, latDeg, lonDeg, altitudeM };
  const column = (...names: string[]): number[] => {
    const { values = [], unit = "" } = names.map((name) => answer.columns.get(name + suffix)).find(Boolean) ?? {};
    return values.map((value) => (unit.endsWith("F") ? (value - 32) / 1.8 : value));
  };
  const allMs = timesMs(answer, file);
  const rows = withoutRepeats(ascendingRows(allMs), allMs);
  const [timeMs, celsius, dewPointC, humidityPercent, pressureHpa, seaLevelHpa, pwMm] = [
    allMs,
    column("temperature_2m"),
    column("dew_point_2m", "dewpoint_2m"),
    column("relative_humidity_2m", "relativehumidity_2m"),
    column("surface_pressure"),
    column("pressure_msl"),
    column("total_column_integrated_water_vapour"),
  ].map((values) => pickRows(values, rows));
  // The one is worked out from the other, so both would count the same source twice.
  if (pressureHpa.some(Number.isFinite)) seaLevelHpa.fill(NaN);
  timeMs.forEach((atMs, row) =>
    reports.add(site, {
      timeMs: atMs,
      celsius: celsius[row],
      dewPointC: dewPointC[row],
      humidityPercent: humidityPercent[row],
      pressureHpa: pressureHpa[row],
      seaLevelHpa: seaLevelHpa[row],
    }),
  );
  const place = { file, ...locationOf(site) };
  // The column is the model's own, which does not begin at the stated elevation.
  if (pwMm.some(Number.isFinite)) to.references.push({ ...place, instrument: "Open-Meteo", timeMs, pwMm });
}

export function readOpenMeteo(source: Source, warn: Warn): OpenMeteoContents {
  const contents: OpenMeteoContents = { weather: [], references: [] };
  const reports = new SiteReports(source.name);
  for (const answer of openMeteoAnswers(source, warn)) addAnswer(answer, source.name, reports, contents);
  try {
    contents.weather = reports.withPressure(REMEDY).map((series) => ({ ...series, model: "open-meteo" }));
  } catch (error) {
    if (!(error instanceof InputError) || contents.references.length === 0) throw error;
    warn(error.problem);
  }
  return contents;
}
