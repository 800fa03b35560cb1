import { buildIngredients } from "../atmosphere/assemble/build-ingredients.js";
import type { ConversionName } from "../atmosphere/conversions.js";
import { convertToPw, type PwSeries } from "../atmosphere/precipitable-water.js";
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { MS_PER_HOUR } from "../time/calendar.js";
import { PUBLISHED_DAY } from "./results.js";
import { PUBLISHED_STATIONS } from "./stations.js";

/** The published day's PW from its delays and the station's position alone; the weather is our own GPT's. */
export function recomputePublishedDay(conversion: ConversionName): PwSeries {
  const { station, date, intervalHours, ztdMm, ztdSigmaMm } = PUBLISHED_DAY;
  const [{ latDeg, lonDeg, heightM }] = PUBLISHED_STATIONS.filter((one) => one.station === station);
  const position = { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG, heightM };
  const delays = {
    file: "",
    producer: "GAMIT",
    timeMs: Float64Array.from(ztdMm, (_, knot) => Date.parse(date) + knot * intervalHours * MS_PER_HOUR),
    ztdMm: new Float64Array(ztdMm),
    ztdSigmaMm: new Float64Array(ztdSigmaMm),
  };
  return convertToPw(buildIngredients({ station, position, delays: [delays] }), { source: "model", conversion });
}
