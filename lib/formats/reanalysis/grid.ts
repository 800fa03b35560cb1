// A dataset's coordinates and fields, by the CF conventions.
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../time/calendar.js";
import { type Dataset, readUnpacked, type Variable } from "../netcdf/dataset.js";
import { InputError } from "../problem.js";
import { civilTimeMs } from "../../time/parse.js";
import { type Field, type FieldName, fieldsOf, PRESSURE_UNITS, unitScale } from "./fields.js";

export const WHAT_TO_DOWNLOAD =
  "Download hourly ERA5 on single levels with surface pressure, 2 m temperature, 2 m dewpoint and geopotential; or on pressure levels with geopotential, temperature and specific humidity.";

const LEVEL_NAMES = ["pressure_level", "level", "isobaricInhPa", "plev", "lev", "model_level", "hybrid"];
const MS_PER_UNIT: Record<string, number> = { second: 1000, minute: MS_PER_MINUTE, hour: MS_PER_HOUR, day: MS_PER_DAY };
const TIME_UNITS =
  /^(second|minute|hour|day)s? since (\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?)(?::([\d.]+))?)? ?(?:Z|UTC|\+0+(?::00)?)?$/;
/** Steps this long are means over a month. */
const MONTHLY_STEP_MS = 27 * MS_PER_DAY;

/** A coordinate with a single value may have no dimension. */
export interface Axis {
  dimension?: string;
  values: Float64Array;
}

export interface WeatherGrid {
  file: string;
  latitudeDeg: Axis;
  longitudeDeg: Axis;
  timeMs: Axis;
  levelHpa?: Axis;
  fields: Map<FieldName, Field>;
  close(): void;
}

function coordinate({ variables }: Dataset, names: string[]): Variable | undefined {
  return names.map((name) => variables.get(name)).find((variable) => variable && variable.shape.length <= 1);
}

function axisOf(variable: Variable, convert = (value: number): number => value): Axis {
  return { dimension: variable.dimensions[0], values: readUnpacked(variable).map(convert) };
}

function timeAxis(variable: Variable, refuse: (cause: string) => InputError): Axis {
  const [units, calendar = "standard"] = [String(variable.attribute("units")).trim(), variable.attribute("calendar")];
  const [, unit, ...origin] = TIME_UNITS.exec(units) ?? [];
  const originMs = civilTimeMs(origin.map((part) => Number(part ?? 0)));
  if (Number.isNaN(originMs) || !/^(standard|(proleptic_)?gregorian)$/i.test(String(calendar)))
    throw refuse(`Its times, in "${units}" of the ${calendar} calendar, are not understood.`);
  const axis = axisOf(variable, (value) => Math.round((originMs + value * MS_PER_UNIT[unit]) / 1000) * 1000);
  if (axis.values.length === 0 || axis.values.some(Number.isNaN)) throw refuse("Its times are missing.");
  return axis;
}

function levelAxis(variable: Variable, refuse: (cause: string) => InputError): Axis {
  const scale = unitScale(variable, PRESSURE_UNITS);
  if (scale === undefined) throw refuse("Its levels are the model's own, not pressure levels.");
  return axisOf(variable, (value) => value * scale);
}

/** The store gives a month's mean at its first midnight, or the mean of each hour on its first day. */
function holdsMonthlyMeans({ timeMs: { values }, fields }: WeatherGrid): boolean {
  const changing = [...fields].filter(([name]) => name !== "orographyM");
  if (changing.some(([, { variable }]) => /^avg/.test(String(variable.attribute("GRIB_stepType"))))) return true;
  const isOnFirstDays = values.every((timeMs) => new Date(timeMs).getUTCDate() === 1);
  return changing.length > 0 && isOnFirstDays && values[values.length - 1] - values[0] > MONTHLY_STEP_MS;
}

export function gridOf(dataset: Dataset): WeatherGrid {
  const { file, close } = dataset;
  const refuse = (cause: string): InputError => new InputError({ file, cause, remedy: WHAT_TO_DOWNLOAD });
  const [latitude, longitude, time, level] = [
    ["latitude", "lat"],
    ["longitude", "lon"],
    ["valid_time", "time"],
    LEVEL_NAMES,
  ].map((names) => coordinate(dataset, names));
  const isOnOneLevel = (variable: Variable): boolean =>
    level?.shape.length === 0 && /isobaric/i.test(String(variable.attribute("GRIB_typeOfLevel")));
  const fields = fieldsOf(
    dataset,
    (variable) => variable.dimensions.some((name) => LEVEL_NAMES.includes(name)) || isOnOneLevel(variable),
  );
  if (fields.size === 0)
    throw refuse("The file holds no pressure, temperature, geopotential or water vapour under ERA5's names.");
  // A forecast's times are a table of starts and steps.
  const lacksTimes = time
    ? Number(dataset.variables.get("valid_time")?.shape.length) > 1
    : [...fields.keys()].join() !== "orographyM";
  if (
    !latitude ||
    !longitude ||
    lacksTimes ||
    (latitude.shape[0] > 1 && latitude.dimensions[0] === longitude.dimensions[0])
  )
    throw refuse("The file is not a grid of latitude, longitude and time.");
  const grid = {
    file,
    latitudeDeg: axisOf(latitude),
    longitudeDeg: axisOf(longitude),
    timeMs: time ? timeAxis(time, refuse) : { values: Float64Array.of(0) },
    levelHpa: level && levelAxis(level, refuse),
    fields,
    close,
  };
  if (holdsMonthlyMeans(grid)) throw refuse("The file holds monthly means, and not the weather of each hour.");
  // The store's daily statistics note the time zone of their days, and nothing else tells them from one hour a day.
  if (time?.attribute("time_shift") !== undefined && [...fields.keys()].join() !== "orographyM")
    throw refuse("The file holds daily statistics, and not the weather of each hour.");
  return grid;
}
