// Gathers weather stations' reports, which may come in any order and several to a time, into series.
import { humidityFromDewPoint, ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import type { WeatherSeries } from "../../atmosphere/series.js";
import { HEIGHT_RANGE_M, RAD_PER_DEG } from "../../geodesy/constants.js";
import type { LineCursor } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import { ascendingRows } from "../rows.js";

/** NaN for what the file does not say. */
export interface Site {
  name: string;
  latDeg: number;
  lonDeg: number;
  altitudeM: number;
}

const QUANTITIES = ["pressureHpa", "altimeterHpa", "seaLevelHpa", "temperatureK", "humidityPercent"] as const;
type Columns = Record<(typeof QUANTITIES)[number] | "timeMs", number[]>;

export interface Report {
  timeMs: number;
  celsius: number;
  dewPointC?: number;
  humidityPercent?: number;
  pressureHpa?: number;
  altimeterHpa?: number;
  seaLevelHpa?: number;
}

export function locationOf({ latDeg, lonDeg }: Site): Pick<WeatherSeries, "location"> {
  const isOnEarth = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
  return isOnEarth ? { location: { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG } } : {};
}

/** Of the reports of one time, each quantity comes from the first that has it. */
function seriesOf(file: string, site: Site, columns: Columns): WeatherSeries {
  const rows = ascendingRows(columns.timeMs);
  const timeMs = Float64Array.from(new Set(rows.map((row) => columns.timeMs[row])));
  const [pressureHpa, altimeterHpa, seaLevelHpa, temperatureK, humidityPercent] = QUANTITIES.map((quantity) => {
    const values = new Float64Array(timeMs.length).fill(NaN);
    let at = 0;
    for (const row of rows) {
      if (timeMs[at] !== columns.timeMs[row]) at++;
      if (Number.isNaN(values[at])) values[at] = columns[quantity][row];
    }
    return values;
  });
  return {
    file,
    site: site.name,
    ...locationOf(site),
    ...(!Number.isNaN(site.altitudeM) && { sensorHeight: { heightM: site.altitudeM, above: "sea-level" } }),
    timeMs,
    pressureHpa,
    ...(altimeterHpa.some(Number.isFinite) && { altimeterHpa }),
    ...(seaLevelHpa.some(Number.isFinite) && { seaLevelHpa }),
    temperatureK,
    humidityPercent,
  };
}

/** `howToPlace` starts the remedy's sentence. */
export function warnOfUnplaced(series: WeatherSeries[], howToPlace: string, warn: Warn): WeatherSeries[] {
  const unplaced = series.filter(({ location }) => !location);
  if (unplaced.length === 0) return series;
  const [{ file, site }] = unplaced;
  const several = unplaced.length > 1 ? `its ${unplaced.length} airports are` : `${site} is`;
  warn({
    file,
    cause: `The table does not say where ${several}. An airport that is used is taken to be at the antenna.`,
    remedy: `${howToPlace}, or name a station's airport in study.yaml, as in weather: ${site} under its overrides.`,
  });
  return series;
}

export class SiteReports {
  private readonly sites = new Map<string, { site: Site; columns: Columns }>();

  constructor(private readonly file: string) {}

  /** A station that moves to another height starts another series. */
  add(stated: Site, report: Report, cursor?: LineCursor): void {
    const { timeMs, celsius, dewPointC = NaN, humidityPercent = NaN } = report;
    if (Number.isNaN(timeMs) && cursor) throw cursor.error("The date or the time cannot be read.");
    const isOnEarth =
      stated.altitudeM >= HEIGHT_RANGE_M[0] && stated.altitudeM <= HEIGHT_RANGE_M[1] && stated.altitudeM > -999;
    const site = isOnEarth ? stated : { ...stated, altitudeM: NaN };
    const key = `${site.name} ${site.altitudeM}`;
    const entry = this.sites.get(key) ?? {
      site,
      columns: {
        timeMs: [],
        pressureHpa: [],
        altimeterHpa: [],
        seaLevelHpa: [],
        temperatureK: [],
        humidityPercent: [],
      },
    };
    this.sites.set(key, entry);
    const { columns } = entry;
    const temperatureK = celsius + ZERO_CELSIUS_K;
    columns.timeMs.push(timeMs);
    columns.pressureHpa.push(report.pressureHpa ?? NaN);
    columns.altimeterHpa.push(report.altimeterHpa ?? NaN);
    columns.seaLevelHpa.push(report.seaLevelHpa ?? NaN);
    columns.temperatureK.push(temperatureK);
    columns.humidityPercent.push(humidityPercent || humidityFromDewPoint(temperatureK, dewPointC + ZERO_CELSIUS_K));
  }

  /** The sites that report any kind of pressure. With none, it throws `remedy`: what to download. */
  withPressure(remedy: string): WeatherSeries[] {
    const all = Array.from(this.sites.values(), ({ site, columns }) => seriesOf(this.file, site, columns));
    const useful = all.filter(
      (series) => series.altimeterHpa ?? series.seaLevelHpa ?? series.pressureHpa.some(Number.isFinite),
    );
    if (useful.length > 0) return useful;
    throw new InputError({
      file: this.file,
      cause: all.length > 0 ? "The file gives no pressure." : "The file has no reports.",
      remedy,
    });
  }
}
