import type { Conversion } from "./conversions.js";
import { DELAY_FLAGS, FLAG, PRESSURE_FAULTS, TEMPERATURE_FAULTS } from "./flags.js";
import { gravityFactor } from "./hydrostatic.js";
import type { Column, Ingredients, OutsideGroup, WeatherOrigin } from "./ingredients.js";
import { pressureSigmasHpa } from "./uncertainty.js";
import { MET_SOURCES } from "./weather-model.js";

/**
 * `auto` takes, at each epoch, the station's sensor; else a reanalysis or a weather station, whichever is more certain;
 * else a delay file's own hydrostatic delay; else the model. `measured` takes instruments only, near ones included.
 */
export const WEATHER_CHOICES = ["auto", "measured", "model", "reanalysis", "nearby"] as const;
export type WeatherChoice = (typeof WEATHER_CHOICES)[number];

/** What holds where neither study.yaml nor a flag chooses. */
export const DEFAULT_WEATHER = { source: "auto", model: "gpt", conversion: "bevis" } as const;

export const MEASURED_SOURCE = MET_SOURCES.indexOf("measured");
const FILE_SOURCE = MET_SOURCES.indexOf("file");
const OUTSIDE_GROUPS: Record<WeatherChoice, OutsideGroup[]> = {
  auto: ["nearby", "reanalysis"],
  measured: ["nearby"],
  model: [],
  reanalysis: ["reanalysis"],
  nearby: ["nearby"],
};

interface Outside {
  pressureHpa: Column;
  temperatureK?: Column;
  humidityPercent?: Column;
  origin: Uint8Array;
}

export function valueIn(column: Column | undefined, row: number): number {
  return column ? column[row] : NaN;
}

function orElse(value: number, fallback: number): number {
  return Number.isNaN(value) ? fallback : value;
}

function outsideColumns(from: Ingredients, group: OutsideGroup): Outside[] {
  const [pressureHpa, origin] = [from[`${group}PressureHpa`], from[`${group}Origin`]];
  const [temperatureK, humidityPercent] = [from[`${group}TemperatureK`], from[`${group}HumidityPercent`]];
  return pressureHpa && origin ? [{ pressureHpa, temperatureK, humidityPercent, origin }] : [];
}

/**
 * The weather of one epoch at a time. A faulty sensor gives way only to other weather of the day. Where there is none
 * it is used as it stands, with its flags: a climate would cover the fault up.
 */
export class EpochWeather {
  zhdMm = NaN;
  pressureHpa = NaN;
  pressureSigmaHpa = NaN;
  temperatureK = NaN;
  /** Whether the temperature is the day's own, and not a climate's or one that a delay file assumed. */
  isOfTheDay = false;
  /** A place in MET_SOURCES. */
  metSource = 0;
  /** Bits of FLAG. */
  flags = 0;
  private row = 0;
  private outside?: Outside;
  private readonly gravity: number;
  private readonly measuredHpa?: Column;
  private readonly groups: Outside[];
  private readonly fileZhdMm?: Column;
  private readonly modelHpa?: Column;
  private readonly zhdMmPerHpa: Conversion["zhdMmPerHpa"];
  private readonly origins: { metSource: number; sigmaHpa: number; removedHpa: number }[];
  /** These two are by place in MET_SOURCES. */
  private readonly sigmasHpa: number[];
  private readonly removedHpa: number[];

  constructor(
    private readonly from: Ingredients,
    choice: WeatherChoice,
    { zhdMmPerHpa, keepsOffsets }: Conversion,
  ) {
    const { position, weatherOrigins = [] } = from;
    const usesSensor = choice === "auto" || choice === "measured";
    this.gravity = position ? gravityFactor(position) : NaN;
    this.measuredHpa = usesSensor && position ? from.pressureHpa : undefined;
    this.groups = OUTSIDE_GROUPS[choice].flatMap((group) => outsideColumns(from, group));
    this.fileZhdMm = choice === "auto" || (choice === "measured" && from.filePressureHpa) ? from.fileZhdMm : undefined;
    this.modelHpa = choice === "auto" || choice === "model" ? from.modelPressureHpa : undefined;
    this.zhdMmPerHpa = zhdMmPerHpa;
    const removedHpa = (origin?: WeatherOrigin): number =>
      choice === "auto" && !keepsOffsets && origin?.offset?.isRemoved ? origin.offset.meanHpa : 0;
    this.origins = weatherOrigins.map((origin) => ({
      metSource: MET_SOURCES.indexOf(origin.source),
      sigmaHpa: origin.sigmaHpa,
      removedHpa: removedHpa(origin),
    }));
    this.sigmasHpa = pressureSigmasHpa(position);
    this.removedHpa = MET_SOURCES.map((name) => removedHpa(weatherOrigins.find(({ source }) => source === name)));
  }

  moveTo(row: number): void {
    this.row = row;
    this.outside = undefined;
    for (const group of this.groups) {
      if (Number.isNaN(group.pressureHpa[row])) continue;
      if (!this.outside || group.origin[row] < this.outside.origin[row]) this.outside = group;
    }
    const hasSensor = !Number.isNaN(valueIn(this.measuredHpa, row));
    if (this.outside && (!hasSensor || this.from.flags[row] & PRESSURE_FAULTS))
      return this.takeOutside(this.outside, hasSensor);
    if (hasSensor) this.takeSensor();
    else if (Number.isNaN(valueIn(this.fileZhdMm, row))) this.takeModel();
    else this.takeFile();
    this.pressureSigmaHpa = this.sigmasHpa[this.metSource];
  }

  /** NaN where nothing gives it. */
  humidityPercent(): number {
    const { from, row, outside } = this;
    const isSensor = this.metSource === MEASURED_SOURCE && !(this.flags & FLAG.humidity_impossible);
    const outsidePercent = valueIn(outside?.humidityPercent, row);
    if (isSensor) return orElse(valueIn(from.humidityPercent, row), outsidePercent);
    return orElse(outsidePercent, valueIn(from.modelHumidityPercent, row));
  }

  private setPressure(metSource: number, pressureHpa: number, mmPerHpa: number): void {
    this.metSource = metSource;
    this.pressureHpa = pressureHpa;
    this.zhdMm = (mmPerHpa * pressureHpa) / this.gravity;
  }

  private setTemperature(ofTheDayK: number): void {
    this.isOfTheDay = !Number.isNaN(ofTheDayK);
    this.temperatureK = this.isOfTheDay ? ofTheDayK : valueIn(this.from.modelTemperatureK, this.row);
    if (!this.isOfTheDay) this.flags |= FLAG.temperature_modelled;
  }

  private takeSensor(): void {
    const { from, row } = this;
    const outsideK = valueIn(this.outside?.temperatureK, row);
    const isReplaced = from.flags[row] & TEMPERATURE_FAULTS && !Number.isNaN(outsideK);
    this.flags = isReplaced ? (from.flags[row] & ~TEMPERATURE_FAULTS) | FLAG.sensor_replaced : from.flags[row];
    this.setPressure(MEASURED_SOURCE, valueIn(this.measuredHpa, row), this.zhdMmPerHpa.measured);
    this.setTemperature(isReplaced ? outsideK : orElse(valueIn(from.temperatureK, row), outsideK));
  }

  private takeOutside({ pressureHpa, temperatureK, origin }: Outside, replacesSensor: boolean): void {
    const { from, row } = this;
    const { metSource, sigmaHpa, removedHpa } = this.origins[origin[row]];
    const measuredK = from.flags[row] & TEMPERATURE_FAULTS ? NaN : valueIn(from.temperatureK, row);
    this.flags = (from.flags[row] & DELAY_FLAGS) | (replacesSensor ? FLAG.sensor_replaced : 0);
    this.pressureSigmaHpa = sigmaHpa;
    this.setPressure(metSource, pressureHpa[row] - removedHpa, this.zhdMmPerHpa.measured);
    this.setTemperature(orElse(measuredK, valueIn(temperatureK, row)));
  }

  private takeFile(): void {
    const { from, row } = this;
    const [removedHpa, hpaPerMm] = [this.removedHpa[FILE_SOURCE], this.gravity / this.zhdMmPerHpa.model];
    const fileZhdMm = valueIn(this.fileZhdMm, row);
    const assumedK = orElse(valueIn(from.fileTemperatureK, row), valueIn(from.modelTemperatureK, row));
    this.metSource = FILE_SOURCE;
    this.pressureHpa = orElse(valueIn(from.filePressureHpa, row), fileZhdMm * hpaPerMm) - removedHpa;
    this.zhdMm = removedHpa ? fileZhdMm - removedHpa / hpaPerMm : fileZhdMm;
    this.temperatureK = orElse(valueIn(from.temperatureK, row), assumedK);
    this.isOfTheDay = false;
    this.flags = from.flags[row];
  }

  private takeModel(): void {
    const { from, row, modelHpa } = this;
    const metSource = modelHpa ? from.modelSource[row] : 0;
    this.setPressure(metSource, valueIn(modelHpa, row) - this.removedHpa[metSource], this.zhdMmPerHpa.model);
    this.temperatureK = modelHpa ? valueIn(from.modelTemperatureK, row) : NaN;
    this.isOfTheDay = false;
    this.flags = from.flags[row] & DELAY_FLAGS;
  }
}
