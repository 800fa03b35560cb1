// series.arrow and recent.arrow: a station's ingredients, which pages convert, and its PW as the study converts it.
import type { Ingredients, IngredientsHeader, OptionalColumns } from "../../atmosphere/ingredients.js";
import type { Dates } from "../../stats/dates.js";
import { measure, time, type ColumnSpec, type ColumnsToWrite } from "./columns.js";
import type { ArrowTable } from "./read-arrow.js";

/** The table's metadata holds the `IngredientsHeader` under this key, as JSON. */
export const HEADER_KEY = "ingredients";

const optional = (unit: string, description: string) => ({ ...measure(unit, description), isOptional: true }) as const;
const origin = (column: string) =>
  ({
    type: "uint8",
    description: `What gave ${column}: a place in the weatherOrigins of ${HEADER_KEY}`,
    isOptional: true,
  }) as const;

const OPTIONAL = {
  pressureHpa: optional("hPa", "Measured pressure, reduced to the antenna's height"),
  temperatureK: optional("K", "Measured temperature, reduced to the antenna's height"),
  humidityPercent: optional("%", "Measured relative humidity"),
  nearbyPressureHpa: optional("hPa", "A weather station's pressure at the antenna, with no offset removed"),
  nearbyTemperatureK: optional("K", "Its temperature at the antenna"),
  nearbyHumidityPercent: optional("%", "Its relative humidity"),
  reanalysisPressureHpa: optional("hPa", "A reanalysis's pressure at the antenna, with no offset removed"),
  reanalysisTemperatureK: optional("K", "Its temperature at the antenna"),
  reanalysisHumidityPercent: optional("%", "Its relative humidity"),
  modelPressureHpa: optional("hPa", "The weather model's pressure"),
  modelTemperatureK: optional("K", "The weather model's temperature"),
  modelHumidityPercent: optional("%", "The weather model's relative humidity"),
  modelMeanTemperatureK: optional("K", "The weather model's mean temperature of the water vapour"),
  fileZhdMm: optional("mm", "The hydrostatic delay that the delay file gives"),
  filePressureHpa: optional("hPa", "The pressure that the delay file assumed"),
  fileTemperatureK: optional("K", "The temperature that the delay file assumed"),
  fileMeanTemperatureK: optional("K", "The mean temperature of the water vapour that a file gives"),
  publishedPwMm: optional("mm", "The precipitable water that the delay file gives"),
  referenceZtdMm: optional("mm", "Another producer's zenith total delay"),
  gradientNorthMm: optional("mm", "North gradient of the delay"),
  gradientNorthSigmaMm: optional("mm", "Its formal error"),
  gradientEastMm: optional("mm", "East gradient of the delay"),
  gradientEastSigmaMm: optional("mm", "Its formal error"),
} satisfies Record<keyof OptionalColumns, ColumnSpec>;

const VALUES = {
  ztdMm: measure("mm", "Zenith total delay"),
  ztdSigmaMm: measure("mm", "Its formal error"),
  producer: { type: "uint8", description: `Who estimated the delay: a place in the producers of ${HEADER_KEY}` },
  modelSource: { type: "uint8", description: "The model that gave the modelled weather: a place in met_sources" },
  flags: { type: "uint32", description: "The flags of the delay and the sensors: bit n is place n in flag_codes" },
  ...OPTIONAL,
  nearbyOrigin: origin("nearby_pressure_hpa"),
  reanalysisOrigin: origin("reanalysis_pressure_hpa"),
} as const;

export const INGREDIENTS = { timeMs: time("Epoch"), ...VALUES } as const;

export const SERIES = {
  ...INGREDIENTS,
  pwMm: measure("mm", "Precipitable water, flagged values included"),
  pwSigmaMm: measure("mm", "Its standard deviation"),
  metSource: { type: "uint8", description: "The weather that gave pw_mm: a place in met_sources" },
  pwFlags: { type: "uint32", description: "The flags of pw_mm. Statistics leave out those in rejecting_flags" },
} as const;

/** The levels of detail of a long series: gzipped tables of its ingredients, beside series.arrow. */
export const LEVEL = {
  // Equal steps compress to nothing, where the times themselves would be a third of the file.
  stepMs: { type: "float64", unit: "ms", description: "Since the row before, or for the first row since 1970" },
  ...VALUES,
} as const;
export const HOURLY_FILE = "hourly.arrow.gz";
export const yearFile = (year: number): string => `years/${year}.arrow.gz`;

export const yearOf = (timeMs: number): number => new Date(timeMs).getUTCFullYear();

/** From the start of the first year to the end of the last. */
export function datesOfYears(years: number[]): Dates {
  return { fromMs: Date.UTC(years[0], 0), toMs: Date.UTC(years[years.length - 1] + 1, 0) };
}

export function levelColumns({ timeMs, ...others }: Ingredients): Partial<ColumnsToWrite<typeof LEVEL>> {
  return { ...others, stepMs: timeMs.map((time, row) => Math.round(time) - Math.round(timeMs[row - 1] ?? 0)) };
}

export function ingredientsOfLevel({ columns, metadata }: ArrowTable<typeof LEVEL>): Ingredients {
  const { stepMs, ...others } = columns;
  let sumMs = 0;
  return ingredientsOf({ columns: { ...others, timeMs: stepMs.map((step) => (sumMs += step)) }, metadata });
}

export function ingredientsOf({ columns, metadata }: ArrowTable<typeof INGREDIENTS>): Ingredients {
  return { ...(JSON.parse(metadata.get(HEADER_KEY) ?? "{}") as IngredientsHeader), ...columns };
}
