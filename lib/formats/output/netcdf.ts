// PW as CF time series, in the orthogonal layout (CF 1.8, H.2.1): a row for each station and a column for each time.
import { FLAGS } from "../../atmosphere/flags.js";
import { MET_SOURCES } from "../../atmosphere/weather-model.js";
import { Failure } from "../failure.js";
import {
  type Attributes,
  LARGEST_VARIABLE_BYTES,
  type VariableToWrite,
  writeClassic,
} from "../netcdf/write-classic.js";
import { OUTPUT_COLUMNS, type StationPw } from "./columns.js";

const PW = "lwe_thickness_of_atmosphere_mass_content_of_water_vapor";

/** By the columns' names. CF has no standard name for a delay. */
// prettier-ignore
const SERIES: Record<string, Attributes> = {
  pw_mm: { long_name: "precipitable water", standard_name: PW, ancillary_variables: "pw_sigma_mm flags met_source" },
  pw_sigma_mm: { long_name: "standard error of precipitable water", standard_name: `${PW} standard_error` },
  ztd_mm: { long_name: "zenith total delay" },
  ztd_sigma_mm: { long_name: "formal error of the zenith total delay" },
  zhd_mm: { long_name: "zenith hydrostatic delay" },
  zwd_mm: { long_name: "zenith wet delay" },
  pressure_hpa: { long_name: "pressure at the antenna", standard_name: "surface_air_pressure" },
  temperature_k: { long_name: "temperature at the antenna", standard_name: "air_temperature" },
  tm_k: { long_name: "mean temperature of the water vapour" },
  humidity_percent: { long_name: "measured relative humidity", standard_name: "relative_humidity" },
  gradient_north_mm: { long_name: "north gradient of the delay" },
  gradient_north_sigma_mm: { long_name: "formal error of the north gradient" },
  gradient_east_mm: { long_name: "east gradient of the delay" },
  gradient_east_sigma_mm: { long_name: "formal error of the east gradient" },
  reference_ztd_mm: { long_name: "another producer's zenith total delay" },
  published_pw_mm: { long_name: "precipitable water that the delay file gives" },
};
const PLACE: Record<string, Attributes> = {
  latitude_deg: { standard_name: "latitude", units: "degrees_north" },
  longitude_deg: { standard_name: "longitude", units: "degrees_east" },
  height_m: { standard_name: "height_above_reference_ellipsoid", units: "m", positive: "up" },
};
const COORDINATES = Object.keys(PLACE).join(" ");
const NUMBER_COLUMNS = OUTPUT_COLUMNS.filter((column) => column.type === "number");

/** A station's output, in half the memory of its ingredients. A column without a value is absent. */
interface Kept {
  name: string;
  conversion: string;
  producers: string[];
  timeMs: Float64Array;
  columns: Map<string, ArrayLike<number>>;
}

function keep(station: StationPw): Kept {
  const { timeMs, flags, metSource, conversion } = station.pw;
  const columns = new Map<string, ArrayLike<number>>([
    ["flags", flags],
    ["met_source", metSource],
  ]);
  for (const { name, of } of NUMBER_COLUMNS) {
    const read = of(station);
    const values =
      name in PLACE ? Float64Array.of(read(0)) : new Float32Array(timeMs.length).map((_, row) => read(row));
    if (values.some(Number.isFinite)) columns.set(name, values);
  }
  return { name: station.ingredients.station, conversion, producers: station.ingredients.producers, timeMs, columns };
}

function allTimesMs(stations: Kept[]): Float64Array {
  return stations.reduce((knownMs, { timeMs }) => {
    const bothMs = new Float64Array(knownMs.length + timeMs.length);
    bothMs.set(knownMs);
    bothMs.set(timeMs, knownMs.length);
    return bothMs.sort().filter((atMs, row) => atMs !== bothMs[row - 1]);
  }, new Float64Array());
}

function seriesVariable(
  stations: Kept[],
  timesMs: Float64Array,
  name: string,
  type: VariableToWrite["type"],
  attributes: Attributes,
): VariableToWrite {
  function* values(): Generator<Float64Array> {
    for (const { timeMs, columns } of stations) {
      const [row, own] = [new Float64Array(timesMs.length).fill(type === "float" ? NaN : 0), columns.get(name) ?? []];
      for (let [from, to] = [0, 0]; from < own.length; to++) if (timesMs[to] === timeMs[from]) row[to] = own[from++];
      yield row;
    }
  }
  return {
    name,
    type,
    dimensions: ["station", "time"],
    attributes: { ...attributes, coordinates: COORDINATES },
    values,
  };
}

function dataVariables(stations: Kept[], timesMs: Float64Array): VariableToWrite[] {
  const numbers = NUMBER_COLUMNS.filter(
    ({ name }) => name === "pw_mm" || (name in SERIES && stations.some(({ columns }) => columns.has(name))),
  );
  const rejecting = FLAGS.filter(({ rejects }) => rejects);
  return [
    ...numbers.map(({ name, unit }) =>
      seriesVariable(stations, timesMs, name, "float", { ...SERIES[name], units: unit, _FillValue: [NaN] }),
    ),
    seriesVariable(stations, timesMs, "met_source", "byte", {
      long_name: "source of the pressure",
      flag_values: [...MET_SOURCES.keys()],
      flag_meanings: MET_SOURCES.join(" "),
    }),
    seriesVariable(stations, timesMs, "flags", "int", {
      long_name: "quality flags",
      standard_name: "status_flag",
      flag_masks: FLAGS.map(({ bit }) => bit),
      flag_meanings: FLAGS.map(({ code }) => code).join(" "),
      rejecting_mask: [rejecting.reduce((mask, { bit }) => mask | bit, 0)],
      comment: "Flagged values are kept. Leave out of statistics those whose flags share a bit with rejecting_mask.",
    }),
  ];
}

export async function* writeNetcdf(all: AsyncIterable<StationPw>): AsyncGenerator<Uint8Array> {
  const stations: Kept[] = [];
  for await (const station of all) stations.push(keep(station));
  const timesMs = allTimesMs(stations);
  if (4 * stations.length * timesMs.length > LARGEST_VARIABLE_BYTES)
    throw new Failure(
      "There are too many stations and times for one NetCDF file. Write fewer stations, or give a longer --interval.",
    );
  const names = stations.map(({ name }) => new TextEncoder().encode(name));
  const nameLength = Math.max(1, ...names.map(({ length }) => length));
  const timeAttributes = {
    standard_name: "time",
    units: "seconds since 1970-01-01 00:00:00",
    calendar: "standard",
    axis: "T",
  };
  yield* writeClassic(
    { station: stations.length, time: timesMs.length, name_length: nameLength },
    {
      Conventions: "CF-1.8",
      featureType: "timeSeries",
      title: "Precipitable water from GNSS",
      source: "gnss-vapor",
      conversion: stations[0]?.conversion,
      delay_producers: [...new Set(stations.flatMap(({ producers }) => producers))].join(", "),
    },
    [
      {
        name: "station",
        type: "char",
        dimensions: ["station", "name_length"],
        attributes: { long_name: "station", cf_role: "timeseries_id", _Encoding: "utf-8" },
        values: () => names.map((name) => Uint8Array.from({ length: nameLength }, (_, at) => name[at] ?? 0)),
      },
      {
        name: "time",
        type: "double",
        dimensions: ["time"],
        attributes: timeAttributes,
        values: () => [timesMs.map((atMs) => atMs / 1000)],
      },
      ...Object.entries(PLACE).map(([name, attributes]): VariableToWrite => ({
        name,
        type: "double",
        dimensions: ["station"],
        attributes,
        values: () => stations.map(({ columns }) => columns.get(name) ?? [NaN]),
      })),
      ...dataVariables(stations, timesMs),
    ],
  );
}
