// An ascent made comparable with one antenna: the same column of air, and whether the Sun was up.
import { localAxes, toLocal, type Geodetic } from "../geodesy/ellipsoid.js";
import { sunAndMoonM } from "../geodesy/sun-moon.js";
import { median } from "./median.js";
import { mjdFromUnixMs, MS_PER_MINUTE } from "../time/calendar.js";
import { gpsSecondFromMjd } from "../time/gps-time.js";
import type { SoundingSummary } from "../atmosphere/series.js";
import { ALOFT_M, PROFILE_STEP_M, startsAloft } from "../atmosphere/sounding.js";

export interface AntennaSounding extends Omit<SoundingSummary, "pwAboveMm"> {
  launchMs: number;
  /** The column above the antenna; the whole one where either height is unknown. */
  antennaPwMm: number;
  /** The antenna's height over the ascent's lowest level; NaN when unknown. */
  aboveLaunchM: number;
  /** Sunlight warms a sonde's humidity sensor, which then reads too dry. */
  daylight?: "day" | "night";
}

/** Further down than this, the air below the launch site cannot be guessed from the air above it. */
const DEEPEST_BELOW_M = 500;
/** By then the balloon has passed half of the water. */
const MOIST_LAYER_MS = 10 * MS_PER_MINUTE;
/** Few enough that a launch site which has moved is soon believed. */
const NEIGHBOURS_EACH_SIDE = 15;

/** The lowest layer's humidity is continued below the ground. NaN beyond the profile's reach. */
function pwAboveMm(profileMm: readonly number[], riseM: number): number {
  const layer = Math.max(0, Math.floor(riseM / PROFILE_STEP_M));
  const pwMm = profileMm[layer] + (riseM / PROFILE_STEP_M - layer) * (profileMm[layer + 1] - profileMm[layer]);
  return riseM < -DEEPEST_BELOW_M ? NaN : pwMm;
}

function daylightAt(place: Omit<Geodetic, "heightM">, timeMs: number): "day" | "night" {
  const { sunM } = sunAndMoonM(gpsSecondFromMjd(mjdFromUnixMs(timeMs)));
  return toLocal(localAxes({ ...place, heightM: 0 }), sunM)[2] > 0 ? "day" : "night";
}

/** Most files do not state the ground's height, but the other ascents of the site show it. */
function aloftFlag(all: readonly SoundingSummary[], index: number): string | undefined {
  const { site, surfaceHeightM } = all[index];
  const neighbours = all.slice(Math.max(0, index - NEIGHBOURS_EACH_SIDE), index + NEIGHBOURS_EACH_SIDE + 1);
  const groundM = median(neighbours.filter((other) => other.site === site).map((other) => other.surfaceHeightM));
  return surfaceHeightM - groundM > ALOFT_M ? startsAloft(surfaceHeightM, groundM) : undefined;
}

/** `ascents` ascend in time. The antenna's altitude is above sea level. */
export function soundingsAtAntenna(
  ascents: readonly SoundingSummary[],
  antenna?: Omit<Geodetic, "heightM"> & { altitudeM: number },
): AntennaSounding[] {
  return ascents.map(({ pwAboveMm: profileMm = [], ...ascent }, index) => {
    const aboveLaunchM = (antenna?.altitudeM ?? NaN) - ascent.surfaceHeightM;
    const pwMm = Number.isNaN(aboveLaunchM) ? ascent.pwMm : pwAboveMm(profileMm, aboveLaunchM);
    const side = aboveLaunchM < 0 ? "below" : "above";
    const outOfReach = `The antenna is ${Math.abs(aboveLaunchM).toFixed(0)} m ${side} the ascent's start, too far to compare.`;
    const flag = ascent.flag ?? aloftFlag(ascents, index) ?? (Number.isNaN(pwMm) ? outOfReach : undefined);
    const { location: place = antenna, launchMs = ascent.timeMs } = ascent;
    return {
      ...ascent,
      launchMs,
      antennaPwMm: pwMm,
      aboveLaunchM,
      daylight: place && daylightAt(place, launchMs + MOIST_LAYER_MS),
      ...(flag && { flag }),
    };
  });
}
