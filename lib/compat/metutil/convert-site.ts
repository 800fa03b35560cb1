// One site's PW, with the epochs, the interpolation and the constants of GAMIT's metutil.
import { buildIngredients } from "../../atmosphere/assemble/build-ingredients.js";
import { resampleDelays } from "../../atmosphere/assemble/merge-delays.js";
import { presentSamples, resample } from "../../atmosphere/assemble/resample.js";
import { gather, stitch } from "../../atmosphere/assemble/stitch.js";
import { convertToPw } from "../../atmosphere/precipitable-water.js";
import type { DelaySeries, WeatherSeries } from "../../atmosphere/series.js";
import type { StationPw } from "../../formats/output/columns.js";
import { middleValue } from "../../stats/median.js";
import { MS_PER_HOUR } from "../../time/calendar.js";

/** Seconds; E for the delays' own epochs, O for the spacing of the weather. */
export type Spacing = number | "E" | "O";

export type SiteDelays = DelaySeries & { adjustmentMm?: Float64Array; heightSigmaM?: number };
export type SiteWeather = WeatherSeries & { aprioriZtdMm?: Float64Array };

/** GAMIT holds the end values for three hours. It also bridges any gap, which is not copied. */
const REACH = { gapMs: 6 * MS_PER_HOUR, holdMs: 3 * MS_PER_HOUR };
const BETWEEN_KNOTS = { gapMs: Infinity, holdMs: 0 };
/** GAMIT takes 0 °C for 273.16 K. */
const CELSIUS_EXCESS_K = 0.01;

function epochsOf({ timeMs }: SiteDelays, weather: SiteWeather[], spacing: Spacing): Float64Array {
  const ownStepMs = middleValue(weather[0].timeMs.subarray(1).map((nextMs, row) => nextMs - weather[0].timeMs[row]));
  const stepMs = spacing === "O" ? ownStepMs : 1000 * Number(spacing);
  if (Number.isNaN(stepMs)) return timeMs;
  const length = Math.floor((timeMs[timeMs.length - 1] - timeMs[0]) / stepMs) + 1;
  return Float64Array.from({ length }, (_, step) => timeMs[0] + step * stepMs);
}

function within(values: Float64Array | undefined, low: number, high: number): Float64Array | undefined {
  return values?.map((value) => (value >= low && value <= high ? value : NaN));
}

/** The epochs that have no weather have no PW. The pressure is not reduced to the antenna. */
export function convertSite(station: string, knots: SiteDelays, files: SiteWeather[], spacing: Spacing): StationPw {
  const timeMs = epochsOf(knots, files, spacing);
  const records = stitch(files.map((file) => file.timeMs));
  const sample = (select: (file: SiteWeather) => Float64Array | undefined): Float64Array =>
    resample(presentSamples(records.timeMs, gather(records, files.map(select))), timeMs, REACH).values;
  const { isApriori, file } = files[0];
  const delays = resampleDelays(knots, timeMs, BETWEEN_KNOTS);
  if (isApriori && knots.adjustmentMm) {
    const adjustmentMm = resample({ timeMs: knots.timeMs, values: knots.adjustmentMm }, timeMs, BETWEEN_KNOTS).values;
    delays.ztdMm = sample(({ aprioriZtdMm }) => aprioriZtdMm).map(
      (ztdMm, row) => ztdMm + adjustmentMm[row] || delays.ztdMm[row],
    );
  }
  const weather: WeatherSeries = {
    file,
    isApriori,
    timeMs,
    pressureHpa: sample(({ pressureHpa }) => within(pressureHpa, 300, 1500)),
    temperatureK: sample(({ temperatureK }) => temperatureK).map(
      (kelvin) => kelvin + (isApriori ? 0 : CELSIUS_EXCESS_K),
    ),
    humidityPercent: sample(() => undefined),
    zhdMm: sample(({ zhdMm }) => within(zhdMm, 1000, 2500)),
  };
  const ingredients = buildIngredients({
    station,
    delays: [{ ...delays, zhdMm: undefined, weather: undefined }],
    weather: [weather],
  });
  const pw = convertToPw(ingredients, { conversion: "metutil" });
  const needed = [isApriori ? weather.zhdMm : weather.pressureHpa, weather.temperatureK];
  pw.pwMm = pw.pwMm.map((pwMm, row) => (needed.some((column) => Number.isNaN(column?.[row])) ? NaN : pwMm));
  return { ingredients, pw };
}
