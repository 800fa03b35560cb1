// Says where a station's pressure is poorer than it looks.
import { convertToPw, type PwOptions } from "../../atmosphere/precipitable-water.js";
import type { Ingredients, WeatherOrigin } from "../../atmosphere/ingredients.js";
import { MET_SOURCES } from "../../atmosphere/weather-model.js";
import type { Problem, Warn } from "../../formats/problem.js";
import { counted } from "../reporter.js";

const PW_MM_PER_HPA = 0.35;
/** From here up, sea-level pressure is less certain than a reanalysis by half again. */
const HIGHLAND_M = 500;
/** Sound barometers and reanalyses agree better than this. */
const SUSPECT = { offsetHpa: 2, driftHpaPerYear: 0.5, driftDays: 330 };

type Notice = Omit<Problem, "file">;

function highlandNotice(station: string, { fromSeaM = 0, sigmaHpa }: WeatherOrigin): Notice {
  return {
    cause:
      `The pressure of ${station} comes from sea-level pressure, carried up ${Math.round(fromSeaM)} m. That is poor: ` +
      `it is uncertain by ${sigmaHpa.toFixed(1)} hPa, or ${(sigmaHpa * PW_MM_PER_HPA).toFixed(1)} mm of PW.`,
    remedy: "Add station pressure, an airport's altimeter setting, or ERA5.",
  };
}

function offsetNotice(station: string, { source, offset, fromSeaM = 0 }: WeatherOrigin): Notice | undefined {
  if (offset?.against !== "measured" || fromSeaM > HIGHLAND_M) return undefined;
  const { meanHpa, driftHpaPerYear = 0, days } = offset;
  const isDrifting = days >= SUSPECT.driftDays && Math.abs(driftHpaPerYear) > SUSPECT.driftHpaPerYear;
  if (!isDrifting && Math.abs(meanHpa) <= SUSPECT.offsetHpa) return undefined;
  const drift = isDrifting ? `, and drifts by ${(-driftHpaPerYear).toFixed(1)} hPa a year` : "";
  return {
    cause: `The barometer of ${station} reads ${Math.abs(meanHpa).toFixed(1)} hPa ${meanHpa > 0 ? "below" : "above"} this source (${source}) over ${counted(days, "day")}${drift}.`,
    remedy: "Check the barometer's calibration, and the heights of both.",
  };
}

export function warnOfWeather(ingredients: Ingredients, choice: PwOptions["source"], warn: Warn): void {
  const { station, weatherOrigins = [] } = ingredients;
  const isUsed = ({ source }: WeatherOrigin): boolean =>
    convertToPw(ingredients, { source: choice }).metSource.includes(MET_SOURCES.indexOf(source));
  for (const origin of weatherOrigins) {
    const { name: file, fromSeaM = 0, implausibleEpochs } = origin;
    if (file === undefined) continue;
    if (fromSeaM > HIGHLAND_M && isUsed(origin)) warn({ file, ...highlandNotice(station, origin) });
    const offset = offsetNotice(station, origin);
    if (offset) warn({ file, ...offset });
    if (!implausibleEpochs) continue;
    warn({
      file,
      cause: `At ${counted(implausibleEpochs, "epoch")} its pressure is too far from what is usual at the height of ${station}, and is not used.`,
      remedy: "Check its height, and whether it is station pressure or was reduced to sea level.",
    });
  }
}
