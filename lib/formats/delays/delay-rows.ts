// Where every delay reader puts its rows, to get sorted typed columns back.
import type { DelaySeries, StatedSetup, WeatherSeries } from "../../atmosphere/series.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { ascendingRows, pickRows, withoutRepeats } from "../rows.js";
import { isLongName, shortName } from "../stations/names.js";

export type DelayField =
  | "ztdMm"
  | "ztdSigmaMm"
  | "zhdMm"
  | "publishedPwMm"
  | "northMm"
  | "northSigmaMm"
  | "eastMm"
  | "eastSigmaMm"
  | "pressureHpa"
  | "temperatureK"
  | "humidityPercent"
  | "meanTemperatureK";
/** What is absent or NaN is missing. */
export type DelayRow = Partial<Record<DelayField, number>>;

export interface DelayOrigin extends Pick<DelaySeries, "latency" | "issuedMs"> {
  file: string;
  producer: string;
  /** The weather columns are a model's, or may be. */
  isApriori?: boolean;
}

/** For the fields that formats fill with zero or a negative code when they have no value. */
export function positive(value: number): number {
  return value > 0 ? value : NaN;
}

class StationRows {
  position?: Geodetic;
  readonly setup: StatedSetup[] = [];
  readonly timeMs: number[] = [];
  private readonly columns = new Map<DelayField, number[]>();

  /** A row without a delay is no row. */
  add(timeMs: number, row: DelayRow): void {
    if (!row.ztdMm || row.ztdMm < 0) return;
    for (const field in row) {
      const value = row[field as DelayField] ?? NaN;
      if (Number.isNaN(value)) continue;
      const column = this.columns.get(field as DelayField) ?? [];
      if (column.length === 0) this.columns.set(field as DelayField, column);
      while (column.length < this.timeMs.length) column.push(NaN);
      column.push(value);
    }
    this.timeMs.push(timeMs);
  }

  toSeries(name: string, { file, producer, isApriori, latency, issuedMs }: DelayOrigin): DelaySeries {
    const station = isLongName(name) ? shortName(name) : name;
    const rows = withoutRepeats(ascendingRows(this.timeMs), this.timeMs);
    const timeMs = pickRows(this.timeMs, rows);
    const has = (field: DelayField): boolean => this.columns.has(field);
    // One array serves all that are absent, in the cache too.
    const absent = pickRows([], rows);
    const column = (field: DelayField): Float64Array =>
      has(field) ? pickRows(this.columns.get(field) ?? [], rows) : absent;
    const weather = (): WeatherSeries => ({
      station,
      file,
      timeMs,
      pressureHpa: column("pressureHpa"),
      temperatureK: column("temperatureK"),
      humidityPercent: column("humidityPercent"),
      ...(has("meanTemperatureK") && { meanTemperatureK: column("meanTemperatureK") }),
      ...(isApriori && { isApriori }),
    });
    return {
      station,
      file,
      producer,
      ...(name !== station && { statedName: name }),
      ...(latency && { latency }),
      ...(Number.isFinite(issuedMs) && { issuedMs }),
      ...(this.position && { position: this.position }),
      ...(this.setup.length > 0 && { setup: this.setup }),
      timeMs,
      ztdMm: column("ztdMm"),
      ztdSigmaMm: column("ztdSigmaMm"),
      ...(has("zhdMm") && { zhdMm: column("zhdMm") }),
      ...(has("publishedPwMm") && { publishedPwMm: column("publishedPwMm") }),
      ...(has("northMm") && {
        gradients: {
          northMm: column("northMm"),
          northSigmaMm: column("northSigmaMm"),
          eastMm: column("eastMm"),
          eastSigmaMm: column("eastSigmaMm"),
        },
      }),
      ...((has("pressureHpa") || has("temperatureK") || has("meanTemperatureK")) && { weather: weather() }),
    };
  }
}

export class DelayRows {
  private readonly stations = new Map<string, StationRows>();

  /** By the name uncut: RIOP00ECU and RIOP00ESP are two. */
  of(station: string): StationRows {
    const rows = this.stations.get(station) ?? new StationRows();
    this.stations.set(station, rows);
    return rows;
  }

  /** One series for each station that has a delay. Of rows with the same time, the first counts. */
  toSeries(origin: DelayOrigin): DelaySeries[] {
    return [...this.stations].flatMap(([station, rows]) => (rows.timeMs.length ? rows.toSeries(station, origin) : []));
  }
}
