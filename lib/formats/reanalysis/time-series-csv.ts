// The Copernicus store's time series of one place, seen as the NetCDF file that it could have been.
import type { Dataset, Variable } from "../netcdf/dataset.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { isoTimeMs } from "../../time/parse.js";
import { forEachHeadedRow } from "../weather/headed-rows.js";
import { TIME_SERIES_HEADINGS } from "./recognise.js";

/** The file states no units. These are ECMWF's. */
const UNITS = { sp: "Pa", msl: "Pa", t2m: "K", d2m: "K", z: "m**2 s**-2", tcwv: "kg m**-2", tcw: "kg m**-2" };

function variableOf(name: string, units: string, values: number[], isScalar = false): [string, Variable] {
  const variable: Variable = {
    name,
    dimensions: isScalar ? [] : ["valid_time"],
    shape: isScalar ? [] : [values.length],
    attribute: (key) => (key === "units" ? units : undefined),
    read: ([range = [0, 1]]) => Float64Array.from(values.slice(...range)),
  };
  return [name, variable];
}

export function openTimeSeriesCsv(source: Source, warn: Warn): Dataset {
  const columns = Object.entries(UNITS).map(([name, units]) => ({ name, units, values: [] as number[] }));
  const timesS: number[] = [];
  let place: number[] = [];
  let isOnePlace = true;
  forEachHeadedRow(source, TIME_SERIES_HEADINGS, warn, (row) => {
    const text = row.text("valid_time", "valid time", "time");
    const timeMs = isoTimeMs(text.length === 10 ? `${text} 00:00` : text);
    if (Number.isNaN(timeMs))
      throw row.cursor.error(
        "The time cannot be read.",
        "Use the file as it was downloaded, with times such as 2024-01-31 23:00:00.",
      );
    const [here, values] = [
      [row.number("latitude"), row.number("longitude")],
      columns.map(({ name }) => row.number(name)),
    ];
    if (timesS.length === 0) place = here;
    isOnePlace &&= here[0] === place[0] && here[1] === place[1] && !row.has("pressure_level") && !row.has("level");
    timesS.push(timeMs / 1000);
    columns.forEach((column, at) => column.values.push(values[at]));
  });
  if (!isOnePlace) {
    throw new InputError({
      file: source.name,
      cause: "The table holds more than one place or level.",
      remedy: "Give a CSV for each place, or the NetCDF file.",
    });
  }
  const variables = new Map([
    variableOf("valid_time", "seconds since 1970-01-01", timesS),
    variableOf("latitude", "degrees_north", [place[0]], true),
    variableOf("longitude", "degrees_east", [place[1]], true),
    ...columns
      .filter(({ values }) => values.some(Number.isFinite))
      .map(({ name, units, values }) => variableOf(name, units, values)),
  ]);
  return { file: source.name, variables, close: () => undefined };
}
