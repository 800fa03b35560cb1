import type { Comparison, Pairs, CsvRow } from "gnss-vapor/browser";

export type Kind = "soundings" | "weather" | "delays" | "published";

export interface Compared {
  kind: Kind;
  station: string;
  pairs: Pairs;
  statistics: Comparison;
}

/** With more pairs than this, charts show their density and means instead of each one. */
export const MOST_DOTS = 3000;

const CSV_COLUMNS: Record<Kind, [values: string, reference: string]> = {
  soundings: ["pw_mm", "sounding_pw_mm"],
  weather: ["measured_weather_pw_mm", "model_weather_pw_mm"],
  delays: ["ztd_mm", "published_ztd_mm"],
  published: ["pw_mm", "published_pw_mm"],
};

export function pairsCsv({ kind, pairs: { timeMs, values, reference } }: Compared): CsvRow[] {
  const [valueColumn, referenceColumn] = CSV_COLUMNS[kind];
  return Array.from(timeMs, (time, row) => ({
    time: new Date(time),
    [valueColumn]: values[row],
    [referenceColumn]: reference[row],
    difference_mm: values[row] - reference[row],
  }));
}
