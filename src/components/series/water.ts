import {
  type WeatherChoice,
  type ConversionName,
  type Ingredients,
  acceptedPwMm,
  convertForStatistics,
  convertToPw,
  type PwSeries,
} from "gnss-vapor/browser";

/** A station's PW beside what it was made from. As a time series, its `values` are the PW that no flag rejects. */
export type Water = Omit<Ingredients, keyof PwSeries> & Pick<PwSeries, "timeMs" | "flags"> & { values: Float64Array };
/** With its uncertainty and the weather that was used, for the few days that a chart shows epoch by epoch. */
export type DetailedWater = Water & PwSeries;

export interface WaterChoices {
  met: WeatherChoice;
  conversion: ConversionName;
}

export function waterOf(ingredients: Ingredients, { met, conversion }: WaterChoices): Water {
  return { ...ingredients, ...convertForStatistics(ingredients, { source: met, conversion }) };
}

export function detailedWaterOf(ingredients: Ingredients, { met, conversion }: WaterChoices): DetailedWater {
  const pw = convertToPw(ingredients, { source: met, conversion });
  return { ...ingredients, ...pw, values: acceptedPwMm(pw) };
}

/** Undefined for a station without delays. */
export function convert(ingredients: Ingredients | undefined, choices: WaterChoices): Water | undefined {
  return ingredients && waterOf(ingredients, choices);
}
