import type { WeatherSeries } from "../../atmosphere/series.js";
import type { Warn } from "../problem.js";
import { pickRows } from "../rows.js";
import { readQuantity } from "./quantities.js";
import type { Quantity } from "./settings.js";
import type { StationRows } from "./station-rows.js";
import { columnFor, whereSourceIs, type Table } from "./table.js";

const QUANTITY_OF = {
  pressureHpa: "pressure",
  altimeterHpa: "altimeter",
  seaLevelHpa: "seaLevelPressure",
  temperatureK: "temperature",
  meanTemperatureK: "meanTemperature",
  humidityPercent: "humidity",
} satisfies Record<string, Quantity>;

/** Those that have values, the pressures first. */
export type WeatherColumns = Partial<Record<keyof typeof QUANTITY_OF, Float64Array>>;

/** Undefined when the table has neither pressure nor temperature. What `met_source` marks as modelled is left out. */
export function readWeatherColumns(table: Table, warn: Warn): WeatherColumns | undefined {
  const found = Object.entries(QUANTITY_OF).flatMap(([name, quantity]) => {
    // Beside `met_source`, Tm is a result and no measurement.
    if (quantity === "meanTemperature" && columnFor(table, "metSource")) return [];
    const values = whereSourceIs(table, "measured", readQuantity(table, quantity, warn)?.values);
    return values ? [[name, values] as const] : [];
  });
  return found.some(([name]) => name !== "humidityPercent") ? Object.fromEntries(found) : undefined;
}

export function weatherSeries(
  { file, settings }: Table,
  timeMs: Float64Array,
  columns: WeatherColumns,
  { rows, heightM: statedHeightM, heightAbove, ...place }: StationRows,
): WeatherSeries {
  const heightM = settings.heightM ?? statedHeightM;
  const above = settings.heightAbove ?? heightAbove ?? "sea-level";
  const absent = (): Float64Array => new Float64Array(rows.length).fill(NaN);
  return {
    ...place,
    file,
    ...(Number.isFinite(heightM) && { sensorHeight: { heightM, above } }),
    timeMs: pickRows(timeMs, rows),
    pressureHpa: absent(),
    temperatureK: absent(),
    humidityPercent: absent(),
    ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, pickRows(values, rows)])),
  };
}
