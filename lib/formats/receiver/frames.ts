// A log is a stream of UBX and RTCM 3 messages and lines of text, in any mix. Checksums tell where each one is.

export interface Frame {
  protocol: "ubx" | "rtcm" | "nmea";
  /** UBX: the class and the id, as in 0x0215. RTCM: the message's number. */
  type: number;
  payload: Uint8Array;
}

export const [UBX_SYNC, RTCM_SYNC, DOLLAR] = [0xb5, 0xd3, 0x24];
const [UBX_SECOND_SYNC, STAR] = [0x62, 0x2a];
/** RXM-RAWX with 255 signals is the longest. */
const LONGEST_UBX_BYTES = 8200;
const LONGEST_SENTENCE_BYTES = 120;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 16;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x800000 ? (crc << 1) ^ 0x1864cfb : crc << 1;
  return crc;
});

/** CRC-24Q. It is 0 over a message and its own three bytes. */
function crc24(bytes: Uint8Array, from: number, to: number): number {
  let crc = 0;
  for (let at = from; at < to; at++) crc = ((crc << 8) & 0xffffff) ^ CRC_TABLE[(crc >> 16) ^ bytes[at]];
  return crc;
}

function hasUbxChecksum(bytes: Uint8Array, from: number, to: number): boolean {
  let [sum, sumOfSums] = [0, 0];
  for (let at = from + 2; at < to - 2; at++) {
    sum = (sum + bytes[at]) & 255;
    sumOfSums = (sumOfSums + sum) & 255;
  }
  return bytes[to - 2] === sum && bytes[to - 1] === sumOfSums;
}

/** The whole length of the binary message that seems to start here, else 0. */
function claimedLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] === RTCM_SYNC) return bytes[at + 1] < 4 ? 6 + ((bytes[at + 1] << 8) | bytes[at + 2]) : 0;
  if (bytes[at] !== UBX_SYNC || bytes[at + 1] !== UBX_SECOND_SYNC) return 0;
  const length = 8 + (bytes[at + 4] | (bytes[at + 5] << 8));
  return length <= LONGEST_UBX_BYTES ? length : 0;
}

function binaryFrame(bytes: Uint8Array, from: number, to: number): Frame | undefined {
  if (to > bytes.length) return undefined;
  if (bytes[from] === UBX_SYNC) {
    if (!hasUbxChecksum(bytes, from, to)) return undefined;
    return {
      protocol: "ubx",
      type: (bytes[from + 2] << 8) | bytes[from + 3],
      payload: bytes.subarray(from + 6, to - 2),
    };
  }
  if (crc24(bytes, from, to) !== 0) return undefined;
  const payload = bytes.subarray(from + 3, to - 3);
  return { protocol: "rtcm", type: (payload[0] << 4) | (payload[1] >> 4), payload };
}

function sentence(bytes: Uint8Array, from: number): Frame | undefined {
  const last = Math.min(bytes.length - 3, from + LONGEST_SENTENCE_BYTES);
  let [at, sum] = [from + 1, 0];
  while (at < last && bytes[at] !== STAR && bytes[at] >= 32 && bytes[at] < 127) sum ^= bytes[at++];
  const isSound = bytes[at] === STAR && parseInt(String.fromCharCode(bytes[at + 1], bytes[at + 2]), 16) === sum;
  return isSound ? { protocol: "nmea", type: 0, payload: bytes.subarray(from + 1, at) } : undefined;
}

const isText = (byte: number): boolean => (byte >= 32 && byte < 127) || [0, 9, 10, 13].includes(byte);

/** Between two sound messages: as many as their own lengths show, and one for whatever else is not text. */
function damagedBetween(bytes: Uint8Array, from: number, to: number): number {
  let [count, isInUnknown] = [0, false];
  for (let at = from; at < to;) {
    const length = claimedLength(bytes, at);
    if (length > 0 && (!isInUnknown || bytes[at] === UBX_SYNC))
      [count, isInUnknown, at] = [count + 1, false, at + length];
    else if (!isText(bytes[at++]) && !isInUnknown) [count, isInUnknown] = [count + 1, true];
  }
  return count;
}

/** Visits each sound message in turn, and returns how many binary ones were damaged or cut short. */
export function walkFrames(bytes: Uint8Array, visit: (frame: Frame) => void): number {
  let [damaged, soundTo] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const length = claimedLength(bytes, at);
    if (length === 0 && bytes[at] !== DOLLAR) continue;
    const frame = length > 0 ? binaryFrame(bytes, at, at + length) : sentence(bytes, at);
    if (!frame) continue;
    visit(frame);
    if (length === 0) continue;
    damaged += damagedBetween(bytes, soundTo, at);
    soundTo = at + length;
    at = soundTo - 1;
  }
  return damaged + damagedBetween(bytes, soundTo, bytes.length);
}
