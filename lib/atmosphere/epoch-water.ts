import { EpochWeather, valueIn, type WeatherChoice } from "./choose-weather.js";
import type { Conversion } from "./conversions.js";
import { FLAG } from "./flags.js";
import type { Column, Ingredients } from "./ingredients.js";
import { waterFlags } from "./screening/water.js";
import { MEAN_TEMPERATURE_SIGMA_K } from "./uncertainty.js";

const ASSUMED_HUMIDITY_PERCENT = 70;

/** Converts one epoch at a time, so that a caller stores only the columns that it wants. */
export class EpochWater {
  readonly weather: EpochWeather;
  pwMm = NaN;
  /** PW over wet delay. */
  factor = NaN;
  meanTemperatureK = NaN;
  meanTemperatureSigmaK = NaN;
  /** Bits of FLAG, the weather's included. */
  flags = 0;
  private readonly givenMeanK?: Column;

  constructor(
    private readonly from: Ingredients,
    source: WeatherChoice,
    private readonly method: Conversion,
  ) {
    this.weather = new EpochWeather(from, source, method);
    this.givenMeanK = method.meanTemperatureColumn && from[method.meanTemperatureColumn];
  }

  moveTo(row: number): void {
    const { weather, method } = this;
    weather.moveTo(row);
    const { temperatureK, isOfTheDay } = weather;
    this.flags = weather.flags;
    this.meanTemperatureK = valueIn(this.givenMeanK, row);
    this.meanTemperatureSigmaK = MEAN_TEMPERATURE_SIGMA_K.given;
    if (Number.isNaN(this.meanTemperatureK)) {
      const humidityPercent = method.usesHumidity ? this.humidityPercent() : NaN;
      this.meanTemperatureK = method.meanTemperatureK(temperatureK, humidityPercent);
      this.meanTemperatureSigmaK = isOfTheDay
        ? MEAN_TEMPERATURE_SIGMA_K.fromMeasured
        : MEAN_TEMPERATURE_SIGMA_K.fromModel;
      if (method.meanTemperatureColumn) this.flags |= FLAG.tm_from_surface;
    }
    this.factor = method.factor(this.meanTemperatureK, temperatureK);
    this.pwMm = this.factor * (this.from.ztdMm[row] - weather.zhdMm);
    this.flags |= Number.isNaN(this.pwMm) ? FLAG.no_weather : waterFlags(this.pwMm, temperatureK, isOfTheDay);
  }

  private humidityPercent(): number {
    const percent = this.weather.humidityPercent();
    if (!Number.isNaN(percent)) return percent;
    this.flags |= FLAG.humidity_assumed;
    return ASSUMED_HUMIDITY_PERCENT;
  }
}
