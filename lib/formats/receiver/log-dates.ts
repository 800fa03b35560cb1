// RTCM's observations carry no week. These are the other messages that do.
import { fullYear, mjdFromCivil } from "../../time/calendar.js";
import { mjdFromGpsSecond, SECONDS_PER_WEEK } from "../../time/gps-time.js";
import { BitReader } from "./bit-reader.js";
import type { Frame } from "./frames.js";
import { NAV_PVT, readPvt } from "./ubx.js";

/** August 2012, just before the first multiple signal messages. A receiver that says less has lost count of the weeks. */
const FIRST_WEEK = 1700;
const FIRST_MJD = mjdFromGpsSecond(FIRST_WEEK * SECONDS_PER_WEEK);
export const GPS_ROLLOVER_DAYS = 7 * 1024;
const [SYSTEM_PARAMETERS, TEXT_STRING] = [1013, 1029];

/** Where an ephemeris has its week and its clock's time of week: the bit, the count of bits, and the zero or the unit. */
// prettier-ignore
const EPHEMERIDES: Record<number, { week: [number, number, number]; time: [number, number, number] } | undefined> = {
  1019: { week: [18, 10, 0], time: [56, 16, 16] }, // GPS
  1042: { week: [18, 13, 1356], time: [54, 17, 8] }, // BeiDou
  1045: { week: [18, 12, 1024], time: [62, 14, 60] }, // Galileo F/NAV
  1046: { week: [18, 12, 1024], time: [62, 14, 60] }, // Galileo I/NAV
};

function sentenceMjd(payload: Uint8Array): number {
  const kind = String.fromCharCode(payload[2], payload[3], payload[4]);
  if (kind !== "RMC" && kind !== "ZDA") return NaN;
  const fields = String.fromCharCode(...payload).split(",");
  const ofDay = Number(fields[1]?.slice(0, 2)) / 24;
  if (kind === "ZDA") return mjdFromCivil(Number(fields[4]), Number(fields[3]), Number(fields[2])) + ofDay;
  const [day, month, year] = [0, 2, 4].map((at) => Number(fields[9]?.slice(at, at + 2)));
  return fields[2] === "A" ? mjdFromCivil(fullYear(year), month, day) + ofDay : NaN;
}

function statedMjd({ protocol, type, payload }: Frame): number {
  if (protocol === "nmea") return sentenceMjd(payload);
  if (protocol === "ubx") return type === NAV_PVT ? readPvt(payload).mjd : NaN;
  if (type !== SYSTEM_PARAMETERS && type !== TEXT_STRING) return NaN;
  const bits = new BitReader(payload, 24);
  return bits.unsigned(16) + bits.unsigned(17) / 86_400;
}

/** When the message was sent, to the hour, if it says. */
export function clockMjd(frame: Frame): number | undefined {
  const mjd = statedMjd(frame);
  return mjd >= FIRST_MJD ? mjd : undefined;
}

/** When an ephemeris holds, which is within hours of its message unless it is stale. GPS's is read as of 2012 to 2032. */
export function ephemerisMjd({ protocol, type, payload }: Frame): number | undefined {
  const layout = protocol === "rtcm" ? EPHEMERIDES[type] : undefined;
  if (!layout) return undefined;
  const [count, time] = [layout.week, layout.time].map(([at, bits]) => new BitReader(payload, at).unsigned(bits));
  const rollover = 2 ** layout.week[1];
  const week =
    count + layout.week[2] + rollover * Math.max(0, Math.ceil((FIRST_WEEK - count - layout.week[2]) / rollover));
  return mjdFromGpsSecond(week * SECONDS_PER_WEEK + time * layout.time[2]);
}
