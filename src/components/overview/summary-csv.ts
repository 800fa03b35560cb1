import type { CsvRow } from "gnss-vapor/browser";
import type { StationSummary } from "./summaries.js";

export function summaryCsv(summaries: readonly StationSummary[]): CsvRow[] {
  return summaries.map(({ station, meanMm, coverage, seasonalMm }) => ({
    station: station.id,
    name: station.name,
    latitude_deg: station.position?.latDeg,
    longitude_deg: station.position?.lonDeg,
    height_m: station.position?.heightM,
    pw_mm: meanMm,
    coverage,
    last_time: station.period && new Date(station.period.lastMs),
    ...Object.fromEntries(seasonalMm.map((value, month) => [`month_${month + 1}_pw_mm`, value])),
  }));
}
