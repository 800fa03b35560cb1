// Receivers' logs as observations: u-blox's UBX and RTCM 3, alone or mixed with each other and with NMEA.
import { group, sort } from "d3-array";
import { InputError, type Problem, type Warn } from "../problem.js";
import type { ObservationFilter, ObservationHeader, Observations, SatelliteTrack } from "../rinex/observations.js";
import type { Source } from "../source.js";
import { DOLLAR, RTCM_SYNC, UBX_SYNC, walkFrames } from "./frames.js";
import { LogTrack } from "./log-track.js";
import { undatedLogError } from "./log-week.js";
import { isMsm, msmMeasurements } from "./msm.js";
import { scanLog } from "./scan-log.js";
import { rawxMeasurements, RXM_RAWX } from "./ubx.js";

const SNIFF_BYTES = 65_536;
const SENTENCES_A_MESSAGE = 250;

export interface LogSummary {
  header: ObservationHeader;
  firstSecond: number;
  lastSecond: number;
  /** When false, the seconds are right only within their week. */
  isDated: boolean;
}

/**
 * Told from the start of the file, by messages whose checksums hold. NMEA counts for little, but a receiver may send
 * nothing else until it is set up.
 */
export function isReceiverLog({ bytes }: Source): boolean {
  const head = bytes.subarray(0, SNIFF_BYTES);
  if (![UBX_SYNC, RTCM_SYNC, DOLLAR].some((sync) => head.includes(sync))) return false;
  let evidence = 0;
  walkFrames(head, ({ protocol, type }) => {
    if (protocol === "nmea") evidence += 1 / SENTENCES_A_MESSAGE;
    else evidence += type === RXM_RAWX || isMsm(type) ? 2 : 1;
  });
  return evidence >= 2;
}

/** Needs the whole log, since the station and the date may come anywhere in it. */
export function summariseLog(source: Source, nearMjd?: number): LogSummary {
  const { header, frames, isDated } = scanLog(source, () => undefined, nearMjd);
  const [first, last] = [frames[0], frames[frames.length - 1]];
  return { header, firstSecond: first.second + first.fraction, lastSecond: last.second + last.fraction, isDated };
}

/** By system, a signal's four observables together. */
function codesOf(tracks: SatelliteTrack[]): ObservationHeader["codes"] {
  return new Map(
    Array.from(
      group(tracks, ({ satellite }) => satellite[0]),
      ([system, own]) => {
        const codes = new Set(own.flatMap(({ columns }) => [...columns.keys()]));
        return [
          system,
          sort(
            codes,
            (code) => code.slice(1),
            (code) => "CLDS".indexOf(code[0]),
          ),
        ];
      },
    ),
  );
}

function lossProblems({ file, header, tracks }: Observations, damagedCount: number): Problem[] {
  const problems: Problem[] = [];
  if (damagedCount > 0) {
    const cause = `Damaged or cut messages are left out: ${damagedCount}.`;
    problems.push({
      file,
      cause,
      remedy: "One at each end is usual. If there are many, check the link to the receiver.",
    });
  }
  const untuned = tracks.filter(({ satellite }) => satellite[0] === "R" && !header.glonassChannels.has(satellite));
  if (untuned.length > 0) {
    const cause = `The log gives no frequency channel for ${untuned.map(({ satellite }) => satellite).join(", ")}, so their phase is left out.`;
    problems.push({ file, cause, remedy: "Record MSM 5 or 7, or message 1020 too." });
  }
  return problems;
}

/** `nearMjd` is a date within three days of the start, for an RTCM log that has none of its own. */
export function readReceiverLog(
  source: Source,
  warn: Warn,
  filter: ObservationFilter = {},
  nearMjd?: number,
): Observations {
  const { name: file } = source;
  const { header, frames, isDated, ...scanned } = scanLog(source, warn, nearMjd);
  if (!isDated) throw undatedLogError(file);
  const [seconds, fractions]: number[][] = [[], []];
  const builders = new Map<string, LogTrack>();
  let { damagedCount } = scanned;
  for (const { protocol, type, payload, second, fraction } of frames) {
    const channels = header.glonassChannels;
    const measurements =
      protocol === "ubx" ? rawxMeasurements(payload, channels) : msmMeasurements(type, payload, channels);
    if (!measurements) damagedCount++;
    if (!measurements?.length) continue;
    if (second !== seconds.at(-1) || fraction !== fractions.at(-1)) {
      seconds.push(second);
      fractions.push(fraction);
    }
    for (const measurement of measurements) {
      const { satellite } = measurement;
      if (filter.systems?.includes(satellite[0]) === false) continue;
      if (!builders.has(satellite))
        builders.set(satellite, new LogTrack(satellite, (code) => filter.keepCode?.(satellite[0], code) ?? true));
      builders.get(satellite)?.add(measurement, seconds.length - 1, 1000 * (second + fraction));
    }
  }
  if (seconds.length === 0)
    throw new InputError({
      file,
      cause: "The log has no whole epoch.",
      remedy: "Record it again, with the antenna in the open.",
    });
  const tracks = sort(builders, ([satellite]) => satellite)
    .map(([, builder]) => builder.finish())
    .filter(({ columns }) => columns.size > 0);
  const observations: Observations = {
    file,
    header: { ...header, codes: codesOf(tracks) },
    headerChanges: [],
    epochSecond: Float64Array.from(seconds),
    epochFraction: Float64Array.from(fractions),
    epochFlag: new Uint8Array(seconds.length),
    tracks,
    repeatedEpochs: 0,
  };
  lossProblems(observations, damagedCount).forEach((problem) => warn(problem));
  return observations;
}
