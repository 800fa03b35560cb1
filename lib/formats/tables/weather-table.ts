import type { WeatherSeries } from "../../atmosphere/series.js";
import type { Warn } from "../problem.js";
import { columnFor, columnHint, headingProblem, whereSourceIs } from "./columns.js";
import { isSeaLevelPressure } from "./headings.js";
import { readQuantity } from "./quantities.js";
import { pickRows } from "../rows.js";
import type { StationRows } from "./station-rows.js";
import type { Table } from "./table.js";
import { plainWords } from "./units.js";

export type WeatherColumns = Pick<
  WeatherSeries,
  "pressureHpa" | "temperatureK" | "humidityPercent" | "meanTemperatureK"
>;

/** Says why a column that looks like pressure is not used, when no other is. */
function warnOfUnusedPressure(table: Table, warn: Warn): void {
  if (columnFor(table, "pressure")) return;
  const headings = table.headings.cells.map(String);
  const reduced = headings.find(isSeaLevelPressure);
  const unknown = headings.find((heading) => /\b(hpa|mbar|mmhg|inhg)\b/.test(plainWords(heading)));
  if (reduced !== undefined) {
    const cause = `"${reduced}" is pressure reduced to sea level, which cannot stand in for the station's own.`;
    warn(headingProblem(table, cause, "Export the pressure at the station's level."));
  } else if (unknown !== undefined) {
    const cause = `"${unknown}" is not recognised as the station's pressure, and is not used.`;
    warn(headingProblem(table, cause, `If it is that, say so with ${columnHint("pressure")}.`));
  }
}

/** Undefined when the table has neither pressure nor temperature. What `met_source` marks as modelled is left out. */
export function readWeatherColumns(table: Table, warn: Warn): WeatherColumns | undefined {
  const [pressureHpa, temperatureK, humidityPercent] = (["pressure", "temperature", "humidity"] as const).map(
    (quantity) => whereSourceIs(table, "measured", readQuantity(table, quantity, warn)?.values),
  );
  // Beside `met_source`, Tm is a result and no measurement.
  const meanTemperatureK = columnFor(table, "metSource")
    ? undefined
    : readQuantity(table, "meanTemperature", warn)?.values;
  warnOfUnusedPressure(table, warn);
  if (!pressureHpa && !temperatureK && !meanTemperatureK) return undefined;
  const absent = new Float64Array(table.lines.length).fill(NaN);
  return {
    pressureHpa: pressureHpa ?? absent,
    temperatureK: temperatureK ?? absent,
    humidityPercent: humidityPercent ?? absent,
    meanTemperatureK,
  };
}

export function weatherSeries(
  { file, settings }: Table,
  timeMs: Float64Array,
  columns: WeatherColumns,
  { rows, heightM: statedHeightM, isEllipsoidal, ...place }: StationRows,
): WeatherSeries {
  const heightM = settings.heightM ?? statedHeightM;
  const above = settings.heightAbove ?? (isEllipsoidal ? "ellipsoid" : "sea-level");
  return {
    ...place,
    file,
    ...(Number.isFinite(heightM) && { sensorHeight: { heightM, above } }),
    timeMs: pickRows(timeMs, rows),
    pressureHpa: pickRows(columns.pressureHpa, rows),
    temperatureK: pickRows(columns.temperatureK, rows),
    humidityPercent: pickRows(columns.humidityPercent, rows),
    ...(columns.meanTemperatureK && { meanTemperatureK: pickRows(columns.meanTemperatureK, rows) }),
  };
}
