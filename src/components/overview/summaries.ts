import { op, table, type ColumnTable } from "npm:arquero";
import { max, min } from "npm:d3";
import {
  stepEndMs,
  stepIndex,
  stepStartMs,
  MS_PER_DAY,
  type MonthlyRow,
  type SiteStation,
  type SiteStudy,
} from "gnss-vapor/browser";
import type { Span } from "../inputs/date-field.js";
import { recordLengthMs, type Dates } from "../inputs/dates.js";

export interface StationSummary {
  station: SiteStation;
  /** NaN for a station with no value in the dates. */
  meanMm: number;
  /** The share of the station's own period, within the dates, that has a value. */
  coverage: number;
  /** From January to December. */
  seasonalMm: number[];
}

interface Total {
  station: string;
  month: number;
  weighted: number;
  coveredMs: number;
}

/** Less than this, such as the midnight that closes a record, says nothing of a month. */
const LEAST_SEASON_MS = MS_PER_DAY / 2;

export function studySpan({ stations }: SiteStudy): Span | undefined {
  const firstMs = min(stations, ({ period }) => period?.firstMs);
  const lastMs = max(stations, ({ period }) => period?.lastMs);
  return firstMs === undefined || lastMs === undefined ? undefined : { firstMs, lastMs };
}

/** A row for each station's month that has values, with its mean weighted by the time that they cover. */
export function monthlyTable(monthly: Map<string, MonthlyRow[]>): ColumnTable {
  const rows = [...monthly.values()].flat().filter(({ pwMm }) => Number.isFinite(pwMm));
  const coveredMs = rows.map(({ timeMs, coverage }) => coverage * (stepEndMs(timeMs, "month") - timeMs));
  return table({
    station: rows.map(({ station }) => station),
    timeMs: rows.map(({ timeMs }) => timeMs),
    month: rows.map(({ timeMs }) => stepIndex(timeMs, "month") % 12),
    weighted: rows.map(({ pwMm }, row) => pwMm * coveredMs[row]),
    coveredMs,
  });
}

function sumsBy(months: ColumnTable, ...keys: (keyof Total)[]): ColumnTable {
  return months.groupby(...keys).rollup({ weighted: op.sum("weighted"), coveredMs: op.sum("coveredMs") });
}

/** Over the whole months that the dates touch, since only monthly values are at hand for all stations. */
export function summarise({ stations }: SiteStudy, months: ColumnTable, dates: Dates): StationSummary[] {
  const [fromMs, toMs] = [stepStartMs(stepIndex(dates.fromMs, "month"), "month"), stepEndMs(dates.toMs - 1, "month")];
  const chosen = (months.params({ fromMs, toMs }) as ColumnTable).filter("d.timeMs >= $.fromMs && d.timeMs < $.toMs");
  const seasonal = sumsBy(chosen, "station", "month");
  const byStation = (totals: ColumnTable): Map<string, Total[]> =>
    totals.groupby("station").objects({ grouped: "map" }) as unknown as Map<string, Total[]>;
  const [seasons, totals] = [
    byStation(seasonal.filter(`d.coveredMs >= ${LEAST_SEASON_MS}`)),
    byStation(sumsBy(seasonal, "station")),
  ];
  return stations.map((station) => {
    const seasonalMm = new Array<number>(12).fill(NaN);
    for (const { month, weighted, coveredMs } of seasons.get(station.id) ?? [])
      seasonalMm[month] = weighted / coveredMs;
    const [total] = totals.get(station.id) ?? [];
    if (!total || !station.period) return { station, meanMm: NaN, coverage: 0, seasonalMm };
    const coverage = total.coveredMs / recordLengthMs(station.period, { fromMs, toMs });
    return { station, meanMm: total.weighted / total.coveredMs, coverage: Math.min(coverage, 1), seasonalMm };
  });
}
