import type { WeatherSeries } from "../../atmosphere/series.js";
import type { Warn } from "../problem.js";
import { middleValue } from "../rows.js";

const SEA_LEVEL_HPA = 1013.25;
const SCALE_HEIGHT_M = 8400;
/** The weather alone seldom holds the pressure this far above the usual. */
const LARGEST_EXCESS_HPA = 45;

/** Warns of a barometer that reads far too much for its height, as one that is set to show sea-level pressure does. */
export function warnOfSeaLevelPressure({ file, sensorHeight, pressureHpa }: WeatherSeries, warn: Warn): void {
  if (!sensorHeight) return;
  const usualHpa = SEA_LEVEL_HPA * Math.exp(-sensorHeight.heightM / SCALE_HEIGHT_M);
  const foundHpa = middleValue(pressureHpa);
  if (!(foundHpa - usualHpa > LARGEST_EXCESS_HPA)) return;
  warn({
    file,
    cause:
      `The pressure is about ${Math.round(foundHpa)} hPa, where ${Math.round(usualHpa)} hPa is usual at the sensor's ` +
      `height of ${Math.round(sensorHeight.heightM)} m. It may have been reduced to sea level.`,
    remedy: "Give the pressure as the barometer measured it, or mend the sensor's height.",
  });
}
