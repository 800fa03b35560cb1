// The quantities of a station's series, epoch by epoch, as rows to draw and to save.
import { MEASURED_SOURCE, valueIn } from "../../atmosphere/choose-weather.js";
import { flagsIn, REJECTING_FLAGS, type Flag } from "../../atmosphere/flags.js";
import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import type { DetailedWater } from "../../atmosphere/water.js";
import { MET_SOURCES } from "../../atmosphere/weather-model.js";
import type { CsvRow } from "../../formats/output/csv.js";
import { readings, type Reading } from "../../stats/readings.js";

export type Quantity = "pw" | "ztd" | "pressure" | "temperature" | "humidity";
type ValueAt = (water: DetailedWater, row: number) => number;

const QUANTITIES: Record<Quantity, { csvUnit: string; value: ValueAt; sigma?: ValueAt }> = {
  pw: { csvUnit: "mm", value: (water, row) => water.values[row], sigma: (water, row) => water.pwSigmaMm[row] },
  ztd: { csvUnit: "mm", value: (water, row) => water.ztdMm[row], sigma: (water, row) => water.ztdSigmaMm[row] },
  pressure: { csvUnit: "hpa", value: (water, row) => water.pressureHpa[row] },
  temperature: { csvUnit: "c", value: (water, row) => water.temperatureK[row] - ZERO_CELSIUS_K },
  humidity: {
    csvUnit: "percent",
    value: (water, row) =>
      valueIn(water.metSource[row] === MEASURED_SOURCE ? water.humidityPercent : water.modelHumidityPercent, row),
  },
};

/** `isMeasured` speaks of the row's weather. */
export function readingsOf(water: DetailedWater, quantity: Quantity): (Reading & { isMeasured: boolean })[] {
  const { value, sigma } = QUANTITIES[quantity];
  const column = (at: ValueAt): Float64Array => water.timeMs.map((_, row) => at(water, row));
  const measuredMs = new Set(water.timeMs.filter((_, row) => water.metSource[row] === MEASURED_SOURCE));
  const rows = readings(water.timeMs, column(value), sigma && column(sigma));
  return rows.map((row) => ({ ...row, isMeasured: measuredMs.has(row.timeMs) }));
}

/** The PW that statistics leave out, with the flags that reject it. */
export function rejectedReadings({ timeMs, pwMm, pwSigmaMm, flags }: DetailedWater): (Reading & { flags: Flag[] })[] {
  return Array.from(timeMs.keys())
    .filter((row) => flags[row] & REJECTING_FLAGS && Number.isFinite(pwMm[row]))
    .map((row) => ({
      timeMs: timeMs[row],
      value: pwMm[row],
      sigma: pwSigmaMm[row],
      flags: flagsIn(flags[row] & REJECTING_FLAGS),
    }));
}

/** Flagged PW is kept, beside its flags. */
export function quantityCsv(water: DetailedWater, quantity: Quantity): CsvRow[] {
  const { csvUnit, value, sigma } = QUANTITIES[quantity];
  return Array.from(water.timeMs, (timeMs, row) => ({
    time: new Date(timeMs),
    [`${quantity}_${csvUnit}`]: quantity === "pw" ? water.pwMm[row] : value(water, row),
    ...(sigma && { [`${quantity}_sigma_${csvUnit}`]: sigma(water, row) }),
    met_source: water.metSource[row] > 0 ? MET_SOURCES[water.metSource[row]] : undefined,
    flags: flagsIn(water.flags[row])
      .map(({ code }) => code)
      .join(";"),
  }));
}
