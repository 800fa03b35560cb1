import { join } from "node:path";
import { InputError } from "../formats/problem.js";
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { stationsOf } from "../study/results/links.js";
import { mjdFromSetting, SETTINGS_FILE } from "../study/settings/settings.js";
import { plannedDaysOf } from "../study/solve/plan.js";
import type { Study } from "../study/study.js";
import { mjdFromUnixMs } from "../time/calendar.js";

/** The ascending days of each station. */
export type Scope = Map<string, number[]>;

export interface StationScope {
  station: string;
  mjds: number[];
  place?: Geodetic;
}

/** Only such names are in an archive, and only they are safe in a URL and as a folder. */
const SITE_CODE = /^[A-Z0-9]{4}$/;

function daysOf(study: Study, station: string, nowMs: number): number[] {
  const { from, to } = study.settings.dates ?? {};
  if (from === undefined) return [...plannedDaysOf(study, station).keys()];
  const firstMjd = mjdFromSetting(from);
  const lastMjd = Math.min(Math.floor(mjdFromUnixMs(nowMs)) - 1, to === undefined ? Infinity : mjdFromSetting(to));
  return Array.from({ length: Math.max(0, lastMjd - firstMjd + 1) }, (_, day) => firstMjd + day);
}

/** The stations and dates of study.yaml, up to yesterday. What it leaves open is taken from the data that is there. */
export function scopeOf(study: Study, nowMs: number): Scope {
  const stations = (study.settings.stations ?? stationsOf(study)).filter((station) => SITE_CODE.test(station));
  const entries = stations.map((station) => [station, daysOf(study, station, nowMs)] as const);
  const scope = new Map(entries.filter(([, mjds]) => mjds.length > 0));
  if (scope.size > 0 || stationsOf(study).length > 0) return scope;
  throw new InputError({
    file: join(study.folder, SETTINGS_FILE),
    cause: "The study has no data yet, and names no stations and past dates to download.",
    remedy: "Give both, as in stations: [CHPI] and dates: {from: 2011-01-01, to: 2011-01-31}.",
  });
}
