// What is set against what, epoch by epoch.
import {
  DELAY_FLAGS,
  type ConversionName,
  type Ingredients,
  SOUNDING_TOLERANCE_MS,
  pairSeries,
  type Pairs,
  MS_PER_MINUTE,
  type PublishedSeries,
  type SoundingRow,
} from "gnss-vapor/browser";
import { waterOf, type Water } from "../series/water.js";

const DELAY_TOLERANCE_MS = 5 * MS_PER_MINUTE;

export function weatherPairs(ingredients: Ingredients | undefined, conversion: ConversionName): Pairs | undefined {
  if (!ingredients?.pressureHpa && !ingredients?.filePressureHpa) return undefined;
  const [measured, model] = (["measured", "model"] as const).map((met) => waterOf(ingredients, { met, conversion }));
  return pairSeries(measured, model);
}

export function soundingPairs(water: Water | undefined, soundings: readonly SoundingRow[]): Pairs | undefined {
  const fit = soundings.filter(({ flag }) => !flag);
  const ascents = { timeMs: Float64Array.from(fit, (row) => row.timeMs), values: fit.map((row) => row.pwMm) };
  return water && pairSeries(water, ascents, SOUNDING_TOLERANCE_MS);
}

/** Days that the series takes from this very producer are left out: they would agree by construction. */
export function delayPairs(ingredients: Ingredients | undefined, published: PublishedSeries | null): Pairs | undefined {
  if (!ingredients || !published) return undefined;
  const { timeMs, ztdMm, producers, producer, flags } = ingredients;
  const isIndependent = (row: number): boolean => producers[producer[row]] !== published.producer;
  const values = ztdMm.map((mm, row) => (isIndependent(row) && !(flags[row] & DELAY_FLAGS) ? mm : NaN));
  return pairSeries({ timeMs, values }, { timeMs: published.timeMs, values: published.ztdMm }, DELAY_TOLERANCE_MS);
}

export function publishedPwPairs(water: Water | undefined): Pairs | undefined {
  return water?.publishedPwMm && pairSeries(water, { timeMs: water.timeMs, values: water.publishedPwMm });
}
