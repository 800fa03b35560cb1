// u-blox's RXM-RAWX and NAV-PVT, after the u-blox F9 interface description. Numbers are little-endian.
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { cartesianFromGeodetic } from "../../geodesy/ellipsoid.js";
import type { Vector3 } from "../../geodesy/vector.js";
import { mjdFromCivil } from "../../time/calendar.js";
import { SECONDS_PER_WEEK } from "../../time/gps-time.js";
import { type GlonassChannels, type Measurement, satelliteOf } from "./measurement.js";

export const [RXM_RAWX, NAV_PVT] = [0x0215, 0x0107];

const [HEAD_BYTES, SIGNAL_BYTES, SHORTEST_PVT_BYTES] = [16, 32, 84];
const [CODE_VALID, PHASE_VALID, HALF_CYCLE_VALID, HALF_CYCLE_TAKEN] = [1, 2, 4, 8];
const LONGEST_LOCK_MS = 64_500;
const UNKNOWN_PHASE_SIGMA = 15;

/** By gnssId, and then by sigId. */
// prettier-ignore
const CONSTELLATIONS: Record<number, { system: string; signals: Record<number, string | undefined> } | undefined> = {
  0: { system: "G", signals: { 0: "1C", 3: "2L", 4: "2S", 6: "5I", 7: "5Q" } },
  1: { system: "S", signals: { 0: "1C" } },
  2: { system: "E", signals: { 0: "1C", 1: "1B", 3: "5I", 4: "5Q", 5: "7I", 6: "7Q", 8: "6B", 9: "6C", 10: "6A" } },
  3: { system: "C", signals: { 0: "2I", 1: "2I", 2: "7I", 3: "7I", 4: "6I", 5: "1P", 6: "1D", 7: "5P", 8: "5D", 10: "6I" } },
  5: { system: "J", signals: { 0: "1C", 1: "1Z", 4: "2S", 5: "2L", 8: "5I", 9: "5Q", 12: "1E" } },
  6: { system: "R", signals: { 0: "1C", 2: "2C" } },
  7: { system: "I", signals: { 0: "5A" } },
};

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
/** What RINEX's columns cannot hold is no measurement. */
const plausible = (value: number): number => (value !== 0 && Math.abs(value) < 1e9 ? value : NaN);

export function isWholeRawx(payload: Uint8Array): boolean {
  return payload.length === HEAD_BYTES + SIGNAL_BYTES * payload[11];
}

/** By the receiver's clock, to 0.1 µs. Undefined while the receiver has not found the time. */
export function rawxTime(payload: Uint8Array): { second: number; fraction: number } | undefined {
  const view = viewOf(payload);
  const [ticks, week] = [Math.round(1e7 * view.getFloat64(0, true)), view.getUint16(8, true)];
  if (week === 0 || !(ticks >= 0 && ticks <= 1e7 * SECONDS_PER_WEEK)) return undefined;
  return { second: week * SECONDS_PER_WEEK + Math.floor(ticks / 1e7), fraction: (ticks % 1e7) / 1e7 };
}

export function rawxMeasurements(payload: Uint8Array, channels: GlonassChannels): Measurement[] {
  const view = viewOf(payload);
  const measurements: Measurement[] = [];
  for (let at = HEAD_BYTES; at < payload.length; at += SIGNAL_BYTES) {
    const { system = "", signals = {} } = CONSTELLATIONS[payload[at + 20]] ?? {};
    const number = payload[at + 21] - (system === "S" ? 100 : 0);
    const signal = signals[payload[at + 22]];
    // A GLONASS satellite is number 255 until its slot is known.
    if (!signal || number < 1 || number > 99) continue;
    const satellite = satelliteOf(system, number);
    if (system === "R" && payload[at + 23] <= 13) channels.set(satellite, payload[at + 23] - 7);
    const [lockMs, status] = [view.getUint16(at + 24, true), payload[at + 30]];
    const hasPhase = status & PHASE_VALID && (payload[at + 28] & 15) !== UNKNOWN_PHASE_SIGMA;
    measurements.push({
      satellite,
      signal,
      codeM: status & CODE_VALID ? plausible(view.getFloat64(at, true)) : NaN,
      phaseCycles: hasPhase ? plausible(view.getFloat64(at + 8, true)) : NaN,
      dopplerHz: plausible(view.getFloat32(at + 16, true)),
      strengthDbHz: payload[at + 26] || NaN,
      lockAtLeastMs: lockMs,
      lockAtMostMs: lockMs < LONGEST_LOCK_MS ? lockMs : Infinity,
      isHalfCycleOpen: !(status & HALF_CYCLE_VALID),
      isHalfCycleTaken: Boolean(status & HALF_CYCLE_TAKEN),
    });
  }
  return measurements;
}

/** The date with its hour, or NaN, and the position if the receiver has a valid fix in three dimensions. */
export function readPvt(payload: Uint8Array): { mjd: number; positionM?: Vector3 } {
  if (payload.length < SHORTEST_PVT_BYTES) return { mjd: NaN };
  const view = viewOf(payload);
  const hasDateAndTime = (payload[11] & 3) === 3;
  const mjd = hasDateAndTime ? mjdFromCivil(view.getUint16(4, true), payload[6], payload[7]) + payload[8] / 24 : NaN;
  if (!(payload[21] & 1) || payload[20] < 3) return { mjd };
  const [lonRad, latRad] = [24, 28].map((at) => view.getInt32(at, true) * 1e-7 * RAD_PER_DEG);
  return { mjd, positionM: cartesianFromGeodetic({ latRad, lonRad, heightM: view.getInt32(32, true) / 1000 }) };
}
