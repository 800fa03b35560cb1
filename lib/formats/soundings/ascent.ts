import type { SoundingSummary } from "../../atmosphere/series.js";
import {
  ALOFT_M,
  integrateSounding,
  pwProfileMm,
  startsAloft,
  THICKNESS_M_PER_K,
  type SoundingLevel,
} from "../../atmosphere/sounding.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { MS_PER_HOUR } from "../../time/calendar.js";

/** Balloons are let go about an hour before the main hours that they are filed under. */
const USUAL_LEAD_MS = MS_PER_HOUR;
const MAIN_STEP_MS = 6 * MS_PER_HOUR;
export const DAMAGED_LEVEL = "The level cannot be read, and is left out.";

export interface AscentLevel extends SoundingLevel {
  heightM: number;
}

/** One ascent as its file gives it, with NaN for what the file does not say. */
export interface Ascent {
  site: string;
  timeMs: number;
  launchMs: number;
  groundM: number;
  latDeg: number;
  lonDeg: number;
  levels: AscentLevel[];
  surfaceHpa: number;
  publishedPwMm: number;
}

export function newAscent(site: string, timeMs: number): Ascent {
  return {
    site,
    timeMs,
    launchMs: NaN,
    groundM: NaN,
    latDeg: NaN,
    lonDeg: NaN,
    levels: [],
    surfaceHpa: NaN,
    publishedPwMm: NaN,
  };
}

/** Where the ground's own level has no height, it is reckoned down from the first level that has. */
function surfaceHeightM({ levels, surfaceHpa }: Ascent): number {
  const air = levels.filter(
    (level) => level.temperatureK > 0 && level.pressureHpa > 0 && !(level.pressureHpa > surfaceHpa),
  );
  const known = air.find(({ heightM }) => !Number.isNaN(heightM));
  if (!known) return NaN;
  const meanK = (air[0].temperatureK + known.temperatureK) / 2;
  return known.heightM - THICKNESS_M_PER_K * meanK * Math.log(air[0].pressureHpa / known.pressureHpa);
}

/** Empty for an ascent with no time or no humidity, such as that of a balloon that only tracks the wind. */
export function summarise(ascent: Ascent, file: string): SoundingSummary[] {
  const { site, timeMs, groundM, latDeg, lonDeg, publishedPwMm } = ascent;
  const integral = integrateSounding(ascent.levels, ascent.surfaceHpa);
  if (!integral || Number.isNaN(timeMs)) return [];
  const isPlaced = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
  const place = isPlaced && { location: { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG } };
  const startM = surfaceHeightM(ascent);
  return [
    {
      site,
      file,
      ...place,
      surfaceHeightM: startM,
      timeMs,
      launchMs: ascent.launchMs || timeMs - (timeMs % MAIN_STEP_MS === 0 ? USUAL_LEAD_MS : 0),
      publishedPwMm,
      ...integral,
      pwAboveMm: pwProfileMm(ascent.levels, ascent.surfaceHpa),
      ...(startM - groundM > ALOFT_M && { flag: startsAloft(startM, groundM) }),
    },
  ];
}
