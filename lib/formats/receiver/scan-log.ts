// One pass over a log: its station, and its messages of observations in the order of their times, not yet decoded.
import { greatest, median, rollups } from "d3-array";
import type { Vector3 } from "../../geodesy/vector.js";
import { gpsSecondFromMjd } from "../../time/gps-time.js";
import { InputError, type Warn } from "../problem.js";
import type { ObservationHeader } from "../rinex/observations.js";
import type { Source } from "../source.js";
import { type Frame, walkFrames } from "./frames.js";
import { clockMjd, ephemerisMjd, GPS_ROLLOVER_DAYS } from "./log-dates.js";
import type { GlonassChannels } from "./measurement.js";
import { isBeiDouInGpsTime, isMsm, msmTimeMs } from "./msm.js";
import {
  GLONASS_EPHEMERIS,
  readGlonassChannel,
  readStationMessage,
  STATION_MESSAGES,
  stationNumber,
} from "./rtcm-station.js";
import { isWholeRawx, NAV_PVT, rawxTime, readPvt, RXM_RAWX } from "./ubx.js";

/** Enough of the first ephemerides to outvote the stale ones. */
const EPHEMERIDES_HEARD = 15;
/** A log of no known week is laid in this one, which has today's leap seconds. */
const STAND_IN_MJD = 58_849;

/** A pause of up to six days and 18 hours looks like a longer step back than this. */
const LONGEST_STEP_BACK_S = 6 * 3600;

export interface TimedFrame extends Frame {
  second: number;
  fraction: number;
}

export interface ScannedLog {
  header: ObservationHeader;
  /** Ascending, and of one time the most precise first. Never empty. */
  frames: TimedFrame[];
  /** When false, the times are right only within their week. */
  isDated: boolean;
  damagedCount: number;
}

/** With the date that the log last stated before it. */
type MsmFrame = Frame & { afterMjd?: number };

interface Contents {
  rawx: TimedFrame[];
  msm: MsmFrame[];
  station: Frame[];
  fixesM: Vector3[];
  ephemerisMjds: number[];
  firstMjd?: number;
  channels: GlonassChannels;
  damagedCount: number;
}

function sortOut(bytes: Uint8Array): Contents {
  const log: Contents = {
    rawx: [],
    msm: [],
    station: [],
    fixesM: [],
    ephemerisMjds: [],
    channels: new Map(),
    damagedCount: 0,
  };
  let afterMjd: number | undefined;
  const unsound = walkFrames(bytes, (frame) => {
    const { protocol, type, payload } = frame;
    afterMjd = clockMjd(frame) ?? afterMjd;
    log.firstMjd ??= afterMjd;
    if (protocol === "ubx" && type === RXM_RAWX) {
      if (!isWholeRawx(payload)) return void log.damagedCount++;
      const time = rawxTime(payload);
      if (time && payload[11] > 0) log.rawx.push({ ...frame, ...time });
    } else if (protocol === "ubx" && type === NAV_PVT) {
      const { positionM } = readPvt(payload);
      if (positionM) log.fixesM.push(positionM);
    } else if (protocol === "rtcm") {
      if (isMsm(type)) log.msm.push({ ...frame, afterMjd });
      if (STATION_MESSAGES.includes(type)) log.station.push(frame);
      if (type === GLONASS_EPHEMERIS) readGlonassChannel(payload, log.channels);
      const mjd = log.ephemerisMjds.length < EPHEMERIDES_HEARD ? ephemerisMjd(frame) : undefined;
      if (mjd !== undefined) log.ephemerisMjds.push(mjd);
    }
  });
  return { ...log, damagedCount: log.damagedCount + unsound };
}

/** The log's own word goes before `nearMjd`, which still settles GPS's count of 1024 weeks. */
function startMjd({ firstMjd, ephemerisMjds }: Contents, nearMjd?: number): number | undefined {
  const mjd = median(ephemerisMjds);
  if (firstMjd !== undefined || mjd === undefined) return firstMjd ?? nearMjd;
  return mjd + GPS_ROLLOVER_DAYS * Math.max(0, Math.round(((nearMjd ?? mjd) - mjd) / GPS_ROLLOVER_DAYS));
}

/** Each message is placed by the one before it, or by a date that the log has stated since. */
function timedMsm(frames: MsmFrame[], fromMjd: number): TimedFrame[] {
  let timeMs = 1000 * gpsSecondFromMjd(fromMjd);
  return frames.map(({ protocol, type, payload, afterMjd }, at) => {
    const isRestated = afterMjd !== undefined && afterMjd !== frames[at - 1]?.afterMjd;
    timeMs = msmTimeMs(type, payload, isRestated ? 1000 * gpsSecondFromMjd(afterMjd) : timeMs);
    return { protocol, type, payload, second: Math.floor(timeMs / 1000), fraction: (timeMs % 1000) / 1000 };
  });
}

/** A stream may relay several stations. The one with most observations is kept. */
function ofMainStation(log: Contents, file: string, warn: Warn): Contents {
  const counts = rollups(
    log.msm,
    ({ length }) => length,
    ({ payload }) => stationNumber(payload),
  );
  if (counts.length < 2 || log.rawx.length > 0) return log;
  const [main] = greatest(counts, ([, count]) => count) ?? [];
  warn({
    file,
    cause: `The log holds ${counts.length} stations, and only number ${main} is read.`,
    remedy: "Record each station in a file of its own.",
  });
  const isMain = ({ payload }: Frame): boolean => stationNumber(payload) === main;
  return { ...log, msm: log.msm.filter(isMain), station: log.station.filter(isMain) };
}

function headerOf({ rawx, station, fixesM, channels }: Contents, file: string, warn: Warn): ObservationHeader {
  const stated = station.map(({ type, payload }) => readStationMessage(type, payload));
  const antennas = new Set(
    stated.flatMap(({ antennaType, radome }) => (antennaType ? `${antennaType} ${radome}` : [])),
  );
  if (antennas.size > 1) {
    warn({
      file,
      cause: `The log names more than one antenna, and the first is taken for all of it: ${[...antennas].join(", ")}.`,
      remedy: "Give the right ones in station.info.",
    });
  }
  const blank: ObservationHeader = {
    version: 3.04,
    system: "M",
    markerName: "",
    markerNumber: "",
    receiverType: rawx.length > 0 ? "U-BLOX" : "",
    receiverSerial: "",
    receiverFirmware: "",
    antennaSerial: "",
    antennaType: "",
    radome: "NONE",
    eccentricityEnuM: [0, 0, 0],
    // The first fixes after switching on are the worst.
    approximatePositionM: fixesM[fixesM.length >> 1],
    codes: new Map(),
    scaleFactors: new Map(),
    glonassChannels: channels,
    timeSystem: "GPS",
  };
  return stated.reduceRight<ObservationHeader>((header, fields) => Object.assign(header, fields), blank);
}

/** A u-blox that writes both kinds is read by its RXM-RAWX, which is the finer and has the week. */
export function scanLog({ name: file, bytes }: Source, warn: Warn, nearMjd?: number): ScannedLog {
  const log = ofMainStation(sortOut(bytes), file, warn);
  const mjd = startMjd(log, nearMjd);
  const frames = log.rawx.length > 0 ? log.rawx : timedMsm(log.msm, mjd ?? STAND_IN_MJD);
  if (frames.length === 0) {
    throw new InputError({
      file,
      cause: "The log has no raw observations: no UBX RXM-RAWX, and no RTCM MSM 4 to 7.",
      remedy: "Have the receiver send one of those. RTKLIB's convbin turns older messages into RINEX.",
    });
  }
  if (log.rawx.length === 0 && log.msm.some((frame, at) => at > 0 && isBeiDouInGpsTime(frame, log.msm[at - 1]))) {
    warn({
      file,
      cause:
        "BeiDou's messages seem to be tagged in GPS time. They are read in BeiDou time, as RTCM prescribes, and so may be 14 s late.",
      remedy: "Leave BeiDou out, and update the receiver's firmware.",
    });
  }
  if (
    log.rawx.length === 0 &&
    frames.some(
      ({ second }, at) => frames[at - 1]?.second - second > LONGEST_STEP_BACK_S && log.msm[at].afterMjd === undefined,
    )
  ) {
    warn({
      file,
      cause:
        "Its time goes back by hours, as where logs were joined. RTCM gives no week, so a part that follows a pause of over three days is dated a week early.",
      remedy: "Give the parts as files of their own.",
    });
  }
  frames.sort((a, b) => a.second - b.second || a.fraction - b.fraction || (b.type % 10) - (a.type % 10));
  return {
    header: headerOf(log, file, warn),
    frames,
    isDated: log.rawx.length > 0 || mjd !== undefined,
    damagedCount: log.damagedCount,
  };
}
