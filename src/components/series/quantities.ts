// What can be drawn of a station's series, and how each quantity is named, coloured and saved.
import { MEASURED_SOURCE, valueIn, flagsIn, ZERO_CELSIUS_K, MET_SOURCES, type CsvRow } from "gnss-vapor/browser";
import { COLORS } from "../marks/colors.js";
import { formatNumber } from "../shell/format.js";
import { common } from "../text/common.js";
import { weatherWords } from "../text/weather.js";
import { readings, type Reading } from "./readings.js";
import type { DetailedWater } from "./water.js";

export interface Quantity {
  name: string;
  title: () => string;
  axis: () => string;
  unit: string;
  color: string;
  /** The CSV column's unit, as in `pw_mm`. */
  csvUnit: string;
  value: (water: DetailedWater, row: number) => number;
  sigma?: (water: DetailedWater, row: number) => number;
}

export const PW: Quantity = {
  name: "pw",
  title: () => common().pw,
  axis: () => common().pwAxis,
  unit: "mm",
  color: COLORS.water,
  csvUnit: "mm",
  value: (water, row) => water.values[row],
  sigma: (water, row) => water.pwSigmaMm[row],
};

export const ZTD: Quantity = {
  name: "ztd",
  title: () => common().ztd,
  axis: () => common().ztdAxis,
  unit: "mm",
  color: COLORS.delay,
  csvUnit: "mm",
  value: (water, row) => water.ztdMm[row],
  sigma: (water, row) => water.ztdSigmaMm[row],
};

function weather(
  name: "pressure" | "temperature" | "humidity",
  unit: string,
  csvUnit: string,
  value: Quantity["value"],
): Quantity {
  const title = (): string => weatherWords()[name];
  return { name, title, axis: () => `${title()} (${unit})`, unit, color: COLORS.rain, csvUnit, value };
}

export const PRESSURE = weather("pressure", "hPa", "hpa", (water, row) => water.pressureHpa[row]);
export const TEMPERATURE = weather("temperature", "°C", "c", (water, row) => water.temperatureK[row] - ZERO_CELSIUS_K);
export const HUMIDITY = weather("humidity", "%", "percent", (water, row) =>
  valueIn(water.metSource[row] === MEASURED_SOURCE ? water.humidityPercent : water.modelHumidityPercent, row),
);

export function readingsOf(water: DetailedWater, { value, sigma }: Quantity): Reading[] {
  const column = (of: Quantity["value"]): Float64Array => water.timeMs.map((_, row) => of(water, row));
  return readings(water.timeMs, column(value), sigma && column(sigma));
}

export function formatReading({ value, sigma }: Reading, { unit }: Quantity): string {
  return `${formatNumber(value)}${Number.isFinite(sigma) ? ` ± ${formatNumber(sigma)}` : ""} ${unit}`;
}

/** Flagged PW is kept, beside its flags. */
export function quantityCsv(water: DetailedWater, quantity: Quantity): CsvRow[] {
  const { name, csvUnit, value, sigma } = quantity;
  return Array.from(water.timeMs, (timeMs, row) => ({
    time: new Date(timeMs),
    [`${name}_${csvUnit}`]: quantity === PW ? water.pwMm[row] : value(water, row),
    ...(sigma && { [`${name}_sigma_${csvUnit}`]: sigma(water, row) }),
    met_source: water.metSource[row] > 0 ? MET_SOURCES[water.metSource[row]] : undefined,
    flags: flagsIn(water.flags[row])
      .map(({ code }) => code)
      .join(";"),
  }));
}
