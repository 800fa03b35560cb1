// RTCM 3's multiple signal messages, levels 4 to 7 (RTCM 10403.3, section 3.5.12). Ranges come in light-milliseconds.
import { BANDS } from "../../geodesy/bands.js";
import { SPEED_OF_LIGHT_M_PER_S } from "../../geodesy/constants.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import { gpsMinusUtcS, mjdFromGpsSecond } from "../../time/gps-time.js";
import { BitReader } from "./bit-reader.js";
import type { Frame } from "./frames.js";
import { type GlonassChannels, type Measurement, satelliteOf } from "./measurement.js";

/** From 1070 on, ten numbers to each. */
const SYSTEMS = "GRESJCI";
const METRES_PER_MS = SPEED_OF_LIGHT_M_PER_S / 1000;
const MS_PER_WEEK = 7 * MS_PER_DAY;
const [BEIDOU_BEHIND_GPS_MS, MOSCOW_AHEAD_OF_UTC_MS] = [14_000, 3 * MS_PER_HOUR];
const [UNKNOWN_RANGE, UNKNOWN_WEEKDAY, FIRST_SBAS] = [255, 7, 20];
/** Galileo's E6 and QZSS's L6, which nothing else here uses. */
const BAND_6_HZ = 1278.75e6;

const L2C = { 15: "2S", 16: "2L", 17: "2X" };
const L5 = { 22: "5I", 23: "5Q", 24: "5X" };
const L1C = { 30: "1S", 31: "1L", 32: "1X" };
const E5B = { 14: "7I", 15: "7Q", 16: "7X" };

/** By the place in the signal mask. */
// prettier-ignore
const SIGNALS: Record<string, Record<number, string | undefined>> = {
  G: { 2: "1C", 3: "1P", 4: "1W", 8: "2C", 9: "2P", 10: "2W", ...L2C, ...L5, ...L1C },
  R: { 2: "1C", 3: "1P", 8: "2C", 9: "2P" },
  E: { 2: "1C", 3: "1A", 4: "1B", 5: "1X", 6: "1Z", 8: "6C", 9: "6A", 10: "6B", 11: "6X", 12: "6Z", ...E5B, 18: "8I", 19: "8Q", 20: "8X", ...L5 },
  S: { 2: "1C", ...L5 },
  J: { 2: "1C", 9: "6S", 10: "6L", 11: "6X", ...L2C, ...L5, ...L1C },
  C: { 2: "2I", 3: "2Q", 4: "2X", 8: "6I", 9: "6Q", 10: "6X", ...E5B, 22: "5D", 23: "5P", 24: "5X", 25: "7D", 30: "1D", 31: "1P", 32: "1X" },
  I: { 8: "9A", 22: "5A" },
};

const systemOf = (type: number): string => SYSTEMS[Math.floor(type / 10) - 107];

export function isMsm(type: number): boolean {
  return type > 1070 && type < 1140 && type % 10 >= 4 && type % 10 <= 7;
}

/** A message gives only its time of week. This is the GPS time, in milliseconds, that lies nearest to `nearMs`. */
export function msmTimeMs(type: number, payload: Uint8Array, nearMs: number): number {
  const nearest = (ms: number, periodMs: number): number => ms + periodMs * Math.round((nearMs - ms) / periodMs);
  const [bits, system] = [new BitReader(payload, 24), systemOf(type)];
  if (system !== "R") return nearest(bits.unsigned(30) + (system === "C" ? BEIDOU_BEHIND_GPS_MS : 0), MS_PER_WEEK);
  const [weekday, ofDayMs] = [bits.unsigned(3), bits.unsigned(27) - MOSCOW_AHEAD_OF_UTC_MS];
  const utcMs =
    weekday === UNKNOWN_WEEKDAY ? nearest(ofDayMs, MS_PER_DAY) : nearest(weekday * MS_PER_DAY + ofDayMs, MS_PER_WEEK);
  return utcMs + 1000 * gpsMinusUtcS(mjdFromGpsSecond(utcMs / 1000));
}

/** Whether a BeiDou message has the very time tag of the message before it, of the same epoch, as early encoders wrote. */
export function isBeiDouInGpsTime({ type, payload }: Frame, before: Frame): boolean {
  if (systemOf(type) !== "C" || "CR".includes(systemOf(before.type))) return false;
  const [own, other] = [new BitReader(payload, 24), new BitReader(before.payload, 24)];
  return own.unsigned(30) === other.unsigned(30) && other.unsigned(1) === 1;
}

/** The least time that a lock indicator stands for: DF402 in levels 4 and 5, the finer DF407 in 6 and 7. */
function lockMs(indicator: number, isFine: boolean): number {
  if (indicator > (isFine ? 704 : 15)) return Infinity;
  if (!isFine) return indicator === 0 ? 0 : 16 * 2 ** indicator;
  const doublings = Math.max(0, (indicator >> 5) - 1);
  return (indicator - 32 * doublings) * 2 ** doublings;
}

/** NaN for a GLONASS satellite whose channel is not known. */
function wavelengthM(system: string, signal: string, channel = NaN): number {
  const { frequencyHz = BAND_6_HZ, channelStepHz } = BANDS[system]?.findLast(({ digit }) => digit === signal[0]) ?? {};
  return SPEED_OF_LIGHT_M_PER_S / (frequencyHz + (channelStepHz ? channel * channelStepHz : 0));
}

/** Undefined when the message is shorter than its masks say. */
export function msmMeasurements(
  type: number,
  payload: Uint8Array,
  channels: GlonassChannels,
): Measurement[] | undefined {
  const [system, hasRates, isFine] = [systemOf(type), type % 2 === 1, type % 10 >= 6];
  const bits = new BitReader(payload, 73);
  const satellites = bits.mask(64).map((place) => satelliteOf(system, system === "S" ? FIRST_SBAS - 1 + place : place));
  const signals = bits.mask(32).map((place) => SIGNALS[system][place]);
  const cells = bits.mask(satellites.length * signals.length);

  const wholeMs = satellites.map(() => bits.unsigned(8));
  const extras = hasRates ? satellites.map(() => bits.unsigned(4)) : [];
  const roughMs = wholeMs.map((ms) => bits.unsigned(10) / 1024 + (ms === UNKNOWN_RANGE ? NaN : ms));
  const roughMPerS = hasRates ? satellites.map(() => bits.signed(14)) : [];
  const codeMs = cells.map(() => (isFine ? bits.signed(20) / 2 ** 29 : bits.signed(15) / 2 ** 24));
  const phaseMs = cells.map(() => (isFine ? bits.signed(24) / 2 ** 31 : bits.signed(22) / 2 ** 29));
  const locks = cells.map(() => bits.unsigned(isFine ? 10 : 4));
  const halfCycles = cells.map(() => bits.unsigned(1));
  const strengthsDbHz = cells.map(() => (isFine ? bits.unsigned(10) / 16 : bits.unsigned(6)));
  const fineMPerS = hasRates ? cells.map(() => bits.signed(15) / 1e4) : [];
  if (bits.isPastEnd) return undefined;

  if (system === "R") extras.forEach((extra, row) => extra <= 13 && channels.set(satellites[row], extra - 7));
  return cells.flatMap((place, cell) => {
    const [row, signal] = [Math.floor((place - 1) / signals.length), signals[(place - 1) % signals.length]];
    if (!signal) return [];
    const cycleM = wavelengthM(system, signal, channels.get(satellites[row]));
    return {
      satellite: satellites[row],
      signal,
      codeM: (roughMs[row] + codeMs[cell]) * METRES_PER_MS,
      phaseCycles: ((roughMs[row] + phaseMs[cell]) * METRES_PER_MS) / cycleM,
      dopplerHz: -(roughMPerS[row] + fineMPerS[cell]) / cycleM,
      strengthDbHz: strengthsDbHz[cell] || NaN,
      lockAtLeastMs: lockMs(locks[cell], isFine),
      lockAtMostMs: lockMs(locks[cell] + 1, isFine),
      isHalfCycleOpen: halfCycles[cell] === 1,
    };
  });
}
