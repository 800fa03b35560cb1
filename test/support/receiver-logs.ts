// Observations encoded as receivers send them. Nothing here is shared with the readers.
import type { Observations } from "../../lib/formats/rinex/observations.js";

export interface Signal {
  satellite: string;
  /** Such as 1C. */
  signal: string;
  codeM: number;
  phaseCycles: number;
  lockMs?: number;
  isHalfCycleOpen?: boolean;
  isHalfCycleTaken?: boolean;
  channel?: number;
}

const WEEK_S = 604_800;
const LIGHT_M_PER_MS = 299_792.458;

export function ubx(type: number, payload: Uint8Array) {
  const body = [type >> 8, type & 255, payload.length & 255, payload.length >> 8, ...payload];
  let [a, b] = [0, 0];
  for (const byte of body) b += a += byte;
  return Buffer.from([0xb5, 0x62, ...body, a % 256, b % 256]);
}

/** gnssId and sigId. Any mode of a band is sent as the one that a u-blox tracks. */
const UBX_IDS: Record<string, number[]> = { G1: [0, 0], G2: [0, 3], E1: [2, 0], E5: [2, 4], R1: [6, 0], R2: [6, 2] };

export function rawx(gpsSecond: number, signals: Signal[]) {
  const payload = Buffer.alloc(16 + 32 * signals.length);
  payload.writeDoubleLE(gpsSecond % WEEK_S);
  payload.writeUInt16LE(Math.floor(gpsSecond / WEEK_S), 8);
  payload.set([18, signals.length, 1, 1], 10);
  signals.forEach(({ satellite, signal, codeM, phaseCycles, lockMs = 64_500, channel = 0, ...half }, index) => {
    const block = payload.subarray(16 + 32 * index);
    const [gnssId, sigId] = UBX_IDS[satellite[0] + signal[0]];
    block.writeDoubleLE(codeM || 0);
    block.writeDoubleLE(phaseCycles || 0, 8);
    block.set([gnssId, Number(satellite.slice(1)), sigId, channel + 7], 20);
    block.writeUInt16LE(lockMs, 24);
    block.set([45, 4, 2, 6], 26);
    block[30] =
      (codeM ? 1 : 0) | (phaseCycles ? 2 : 0) | (half.isHalfCycleOpen ? 0 : 4) | (half.isHalfCycleTaken ? 8 : 0);
  });
  return ubx(0x0215, payload);
}

/** The given signals of a RINEX file, such as "G1C", as a u-blox would have logged them. */
export function asUbx({ epochSecond, epochFraction, tracks }: Observations, wanted: string[]) {
  const epochs = Array.from(epochSecond, (): Signal[] => []);
  for (const { satellite, epochIndex, columns } of tracks) {
    for (const signal of wanted.filter((name) => name[0] === satellite[0]).map((name) => name.slice(1))) {
      const [code, phase] = [columns.get(`C${signal}`), columns.get(`L${signal}`)];
      if (!code || !phase) continue;
      epochIndex.forEach((epoch, row) => {
        const lockMs = phase.lossOfLock[row] & 1 ? 0 : undefined;
        epochs[epoch].push({ satellite, signal, codeM: code.values[row], phaseCycles: phase.values[row], lockMs });
      });
    }
  }
  return epochs.map((signals, epoch) => rawx(epochSecond[epoch] + epochFraction[epoch], signals));
}

export function rtcmFrame(payload: Uint8Array) {
  const body = [0xd3, payload.length >> 8, payload.length & 255, ...payload];
  let crc = 0;
  for (const byte of body) {
    crc ^= byte << 16;
    for (let bit = 0; bit < 8; bit++) if ((crc <<= 1) & 0x1000000) crc ^= 0x1864cfb;
  }
  return Buffer.from([...body, crc >> 16, (crc >> 8) & 255, crc & 255]);
}

type Field = [bits: number, value: number];

export function rtcm(type: number, ...fields: Field[]) {
  const digits = [[12, type], ...fields]
    .map(([bits, value]) =>
      BigInt.asUintN(bits, BigInt(Math.round(value)))
        .toString(2)
        .padStart(bits, "0"),
    )
    .join("");
  return rtcmFrame(Uint8Array.from(digits.match(/.{1,8}/g)!, (byte) => parseInt(byte.padEnd(8, "0"), 2)));
}

export const rtcmText = (text: string) => [text.length, ...Buffer.from(text)].map((byte): Field => [8, byte]);

/** The place in the signal mask, the frequency and GLONASS's step, in MHz. */
const MSM_SIGNALS: Record<string, number[]> = {
  G1C: [2, 1575.42, 0],
  G2W: [10, 1227.6, 0],
  R1C: [2, 1602, 0.5625],
  R2C: [8, 1246, 0.4375],
  E1C: [2, 1575.42, 0],
  E6C: [8, 1278.75, 0],
  C2I: [2, 1561.098, 0],
};

function cyclesIn(metres: number, { satellite, signal, channel = 0 }: Omit<Signal, "codeM" | "phaseCycles">) {
  const [, megahertz, step] = MSM_SIGNALS[satellite[0] + signal];
  return (metres / LIGHT_M_PER_MS) * 1000 * (megahertz + channel * step);
}

/** One system's signals, in the order of their satellites. Leap seconds are those since 2017. */
export function msm(level: number, gpsSecond: number, signals: Signal[], { station = 7, isLast = true } = {}) {
  const system = signals[0].satellite[0];
  const [isFine, hasRates] = [level >= 6, level % 2 === 1];
  const moscowS = (gpsSecond - 18 + 10_800) % WEEK_S;
  const time: Field[] =
    system === "R"
      ? [
          [3, Math.floor(moscowS / 86_400)],
          [27, 1000 * (moscowS % 86_400)],
        ]
      : [[30, 1000 * ((gpsSecond - (system === "C" ? 14 : 0)) % WEEK_S)]];
  const placeOf = ({ signal }: Signal) => MSM_SIGNALS[system + signal][0];
  const places = [...new Set(signals.map(placeOf))].sort((a, b) => a - b);
  const firsts = signals.filter((one, at) => one.satellite !== signals[at - 1]?.satellite);
  const mask = (bits: number, set: number[]) =>
    Array.from({ length: bits }, (_, at): Field => [1, Number(set.includes(at + 1))]);
  const roughMs = (one: Signal) =>
    Math.round((1024 * firsts.find(({ satellite }) => satellite === one.satellite)!.codeM) / LIGHT_M_PER_MS) / 1024;
  const each = (of: Signal[], bits: number, valueOf: (one: Signal) => number) =>
    of.map((one): Field => [bits, valueOf(one)]);
  const lock = ({ lockMs = 600_000 }: Signal) => {
    const doublings = Math.max(0, Math.floor(Math.log2(lockMs)) - (isFine ? 5 : 4));
    return isFine ? Math.floor(lockMs / 2 ** doublings) + 32 * doublings : Math.min(15, doublings);
  };
  const finePhase = (one: Signal) =>
    (one.phaseCycles / cyclesIn(LIGHT_M_PER_MS, one) - roughMs(one)) * 2 ** (isFine ? 31 : 29);
  return rtcm(
    1070 + 10 * "GRESJC".indexOf(system) + level,
    [12, station],
    ...time,
    [1, Number(!isLast)],
    [18, 0],
    ...mask(
      64,
      firsts.map(({ satellite }) => Number(satellite.slice(1))),
    ),
    ...mask(32, places),
    ...firsts.flatMap(({ satellite }) =>
      places.map((place): Field => [
        1,
        Number(signals.some((one) => one.satellite === satellite && placeOf(one) === place)),
      ]),
    ),
    ...each(firsts, 8, (one) => Math.floor(roughMs(one))),
    ...(hasRates ? each(firsts, 4, ({ channel = 0 }) => channel + 7) : []),
    ...each(firsts, 10, (one) => 1024 * (roughMs(one) % 1)),
    ...(hasRates ? each(firsts, 14, () => -300) : []),
    ...each(signals, isFine ? 20 : 15, (one) => (one.codeM / LIGHT_M_PER_MS - roughMs(one)) * 2 ** (isFine ? 29 : 24)),
    ...each(signals, isFine ? 24 : 22, (one) => finePhase(one) || -(2 ** (isFine ? 23 : 21))),
    ...each(signals, isFine ? 10 : 4, lock),
    ...each(signals, 1, ({ isHalfCycleOpen }) => Number(isHalfCycleOpen ?? 0)),
    ...each(signals, isFine ? 10 : 6, () => 44 * (isFine ? 16 : 1)),
    ...(hasRates ? each(signals, 15, () => 2500) : []),
  );
}

export function nmea(body: string) {
  const sum = [...Buffer.from(body)].reduce((all, byte) => all ^ byte);
  return Buffer.from(`$${body}*${sum.toString(16).toUpperCase().padStart(2, "0")}\r\n`);
}

/** A signal whose phase is a few metres from its code. */
export function signalAt(satellite: string, signal: string, codeM: number, more: Partial<Signal> = {}): Signal {
  return { satellite, signal, codeM, phaseCycles: cyclesIn(codeM + 3.21, { satellite, signal, ...more }), ...more };
}
