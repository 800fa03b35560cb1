import type { WeatherChoice } from "./choose-weather.js";
import type { ConversionName } from "./conversions.js";
import type { Ingredients } from "./ingredients.js";
import { acceptedPwMm, convertForStatistics, convertToPw, type PwSeries } from "./precipitable-water.js";

/** A station's PW as a time series, whose `values` are NaN where a flag rejects them. */
export type Water = Pick<Ingredients, "timeMs" | "flags" | "excluded"> & { values: Float64Array };

/** With its uncertainty, its weather and its delays, for the few days that a chart shows epoch by epoch. */
export type DetailedWater = Omit<Ingredients, keyof PwSeries> & PwSeries & Water;

export interface WaterChoices {
  met: WeatherChoice;
  conversion: ConversionName;
}

/** It has no rows for a station without delays. */
export function waterOf(ingredients: Ingredients | undefined, { met, conversion }: WaterChoices): Water {
  if (!ingredients)
    return { timeMs: new Float64Array(), values: new Float64Array(), flags: new Uint32Array(), excluded: [] };
  const { timeMs, excluded } = ingredients;
  return { timeMs, excluded, ...convertForStatistics(ingredients, { source: met, conversion }) };
}

export function detailedWaterOf(ingredients: Ingredients, { met, conversion }: WaterChoices): DetailedWater {
  const pw = convertToPw(ingredients, { source: met, conversion });
  return { ...ingredients, ...pw, values: acceptedPwMm(pw) };
}

export function hasWater(water: Water | undefined): boolean {
  return water?.values.some(Number.isFinite) ?? false;
}
