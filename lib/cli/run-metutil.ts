import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { FLAGS } from "../atmosphere/flags.js";
import { readSources } from "../study/disk/read-files.js";
import { readDelayFile } from "../formats/delays/delay-formats.js";
import { readZFile } from "../formats/delays/z-file.js";
import type { StationPw } from "../formats/output/columns.js";
import { metutilText } from "../formats/output/metutil.js";
import { InputError } from "../formats/problem.js";
import type { Source } from "../formats/source.js";
import { stationCode } from "../formats/stations/stations.js";
import { readRinexMet } from "../formats/weather/rinex-met.js";
import { civilFromMjd, mjdFromUnixMs, MS_PER_HOUR } from "../time/calendar.js";
import { Failure } from "../formats/failure.js";
import { tell, warn } from "./messages.js";
import { refuseOverwriting, writeOutput } from "./write-output.js";
import { convertSite, type SiteDelays, type SiteWeather, type Spacing } from "../compat/metutil/convert-site.js";

export interface MetutilFlags {
  f: string;
  m?: string[];
  z?: string[];
  i: Spacing;
  s: number;
  out: string;
}

/** A met file's site is the start of its name, as in GAMIT, or else its marker. */
function readMet(source: Source, sites: Set<string | undefined>): SiteWeather {
  const series = readRinexMet(source, warn);
  const named = stationCode(basename(source.name));
  return { ...series, station: sites.has(named) ? named : (series.station ?? named) };
}

function weatherBySite({ m = [], z = [] }: MetutilFlags, delays: SiteDelays[]): Map<string, SiteWeather[]> {
  const sites = new Set(delays.map(({ station }) => station));
  const bySite = new Map<string, SiteWeather[]>();
  for (const path of [...m, ...z]) {
    try {
      for (const source of readSources(path, warn)) {
        const series = z.length > 0 ? readZFile(source, warn) : readMet(source, sites);
        bySite.set(series.station ?? "", [...(bySite.get(series.station ?? "") ?? []), series]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(error.problem);
    }
  }
  return bySite;
}

/** After the first day that has both, so that a week's delays with each day's weather in turn give seven files. */
function outputName(station: string, { timeMs }: SiteDelays, weather: SiteWeather[]): string {
  // A daily met file may start a little before midnight.
  const weatherMs = Math.min(...weather.map((file) => file.timeMs[0])) + MS_PER_HOUR;
  const firstMs = Math.max(timeMs[0], Math.min(weatherMs, timeMs[timeMs.length - 1] - 1));
  const { year, dayOfYear } = civilFromMjd(mjdFromUnixMs(firstMs));
  return `met_${station.toLowerCase().replace(/\W/g, "_")}.${String(year * 1000 + dayOfYear).slice(2)}`;
}

/** The layout has no place for flags, so they are told here. */
function tellDoubts(station: string, { pw }: StationPw): void {
  const written = pw.flags.filter((_, row) => !Number.isNaN(pw.pwMm[row]));
  const lost = pw.flags.length - written.length;
  if (lost > 0) tell(`warning: ${station}: ${lost} epochs have no weather within three hours, and are left out.`);
  for (const { bit, reason } of FLAGS.filter(({ rejects }) => rejects)) {
    const count = written.filter((mask) => mask & bit).length;
    if (count > 0) tell(`warning: ${station}: ${count} of ${written.length} rows are doubtful. ${reason}.`);
  }
}

/** Returns why nothing was written, if so. */
async function writeSite(
  station: string,
  knots: SiteDelays | undefined,
  files: SiteWeather[],
  flags: MetutilFlags,
): Promise<string | undefined> {
  if (!knots) return `${flags.f} has no delays of this site. Check the weather file's name.`;
  if (!knots.position && flags.m) return `${flags.f} does not give its coordinates. Use pw with --position.`;
  const result = convertSite(station, knots, files, flags.i);
  if (result.pw.pwMm.every(Number.isNaN)) return "its weather has no pressure and temperature at the delays' times.";
  if ("hasFixedAmbiguities" in knots && !knots.hasFixedAmbiguities) {
    tell(`warning: ${station}: the o-file has no solution with fixed ambiguities, so the free one is used.`);
  }
  tellDoubts(station, result);
  const path = join(flags.out, outputName(station, knots, files));
  mkdirSync(flags.out, { recursive: true });
  refuseOverwriting([flags.f], path);
  const inputFiles = [flags.f, ...files.map(({ file }) => file)].map((file) => basename(file));
  await writeOutput(metutilText(result, { inputFiles, heightSigmaM: knots.heightSigmaM, sigmaScale: flags.s }), path);
  tell(`Wrote ${path}.`);
  return undefined;
}

export async function runMetutil(flags: MetutilFlags): Promise<void> {
  const delays = readSources(flags.f, warn).flatMap((source) => readDelayFile(source, warn));
  if (flags.s !== 1) tell("warning: as in GAMIT, -s is printed in the header and the sigmas are not scaled.");
  let written = 0;
  for (const [station, files] of weatherBySite(flags, delays)) {
    const parts = delays.filter((series) => series.station === station);
    if (parts.length > 1) throw new Failure(`${flags.f} holds several files of ${station}. Give one, or use pw.`);
    const failure = await writeSite(station, parts[0], files, flags);
    if (failure) tell(`warning: ${station} is left out: ${failure}`);
    else written++;
  }
  if (written === 0) throw new Failure("No site has both delays and weather, so nothing was written.");
}
