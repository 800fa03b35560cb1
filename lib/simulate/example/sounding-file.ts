import { geoidUndulationM } from "../../atmosphere/gpt.js";
import { saturationVapourHpa, ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import { integrateSounding, type SoundingLevel } from "../../atmosphere/sounding.js";
import { LAPSE_RATE_K_PER_M, pressureRatio } from "../../atmosphere/standard-atmosphere.js";
import { MS_PER_HOUR } from "../../time/calendar.js";
import { numbers } from "../gnss/text.js";
import { seededRandom } from "../random.js";
import { DAYS, SIMULATED_LABEL, START_MS } from "./plan.js";
import type { ExampleStation } from "./station.js";

const RISES_M = [0, 400, 900, 1500, 2200, 3000, 4000, 5200, 6600, 8200, 10_000];
const DAYS_BETWEEN_ASCENTS = 2;
/** The balloon leaves an hour before the time that names its ascent. */
const NOMINAL_HOUR = 12;
const LAUNCH_HOUR = NOMINAL_HOUR - 1;
/** The humidity sensor's error, and the balloon's drift into other air. */
const PW_ERROR_SHARE = 0.05;
const SCALING_PASSES = 8;
/** Of the standard lapse rate. With more, the air over a cold dawn would saturate before it held the PW. */
const LAPSE_SHARE = 0.5;
const RULE = "-".repeat(35);

/** Vapour falls off with the fourth power of pressure, stops at saturation, and is scaled to hold the PW. */
function profile(surfaceHpa: number, surfaceK: number, pwMm: number): SoundingLevel[] {
  const levelsFor = (surfaceVapourHpa: number): SoundingLevel[] =>
    RISES_M.map((riseM) => {
      const [ratio, temperatureK] = [pressureRatio(riseM), surfaceK - LAPSE_SHARE * LAPSE_RATE_K_PER_M * riseM];
      const vapourHpa = Math.min(surfaceVapourHpa * ratio ** 4, saturationVapourHpa(temperatureK));
      return { pressureHpa: surfaceHpa * ratio, temperatureK, vapourHpa };
    });
  let vapourHpa = 1;
  for (let pass = 0; pass < SCALING_PASSES; pass++)
    vapourHpa *= pwMm / (integrateSounding(levelsFor(vapourHpa))?.pwMm ?? pwMm);
  return levelsFor(vapourHpa);
}

function levelLine({ pressureHpa, temperatureK, vapourHpa }: SoundingLevel, heightM: number): string {
  const humidityPercent = (100 * vapourHpa) / saturationVapourHpa(temperatureK);
  const noDewPoint = " ".repeat(7);
  return (
    numbers([pressureHpa], 7, 1) +
    numbers([heightM], 7, 0) +
    numbers([temperatureK - ZERO_CELSIUS_K], 7, 1) +
    noDewPoint +
    numbers([humidityPercent], 7, 0)
  );
}

/** Ascents from beside the antenna, laid out as the University of Wyoming lists them. */
export function soundingLines({ station, site, latDeg, lonDeg, truth, seed }: ExampleStation): string[] {
  const random = seededRandom(seed + 4);
  const groundM = site.heightM - geoidUndulationM(site);
  const ascentLines = (hour: number): string[] => {
    const levels = profile(
      truth.pressureHpa[hour],
      truth.temperatureK[hour],
      truth.pwMm[hour] * (1 + PW_ERROR_SHARE * random.normal()),
    );
    const date = new Date(START_MS + hour * MS_PER_HOUR).toUTCString().slice(5, 16);
    return [
      `SIM-${station} Simulated Observations at ${NOMINAL_HOUR}Z ${date}`,
      RULE,
      "   PRES   HGHT   TEMP   DWPT   RELH",
      "    hPa     m      C      C      %",
      RULE,
      ...levels.map((level, index) => levelLine(level, groundM + RISES_M[index])),
      `Station latitude: ${latDeg.toFixed(2)}`,
      `Station longitude: ${lonDeg.toFixed(2)}`,
      "",
    ];
  };
  const hours = Array.from(
    { length: DAYS / DAYS_BETWEEN_ASCENTS },
    (_, ascent) => 24 * DAYS_BETWEEN_ASCENTS * ascent + LAUNCH_HOUR,
  );
  return [SIMULATED_LABEL, "", ...hours.flatMap(ascentLines)];
}
