import type { Decompressors, Expansion } from "./expansion.js";

const MAX_DEFLATE_RATIO = 1032;
const MIN_CHUNK_BYTES = 16_384;

/** The size that the trailer gives: with it one chunk holds everything, and nothing is copied. */
export function declaredGzipBytes(packed: Buffer): number {
  return packed.length < 4 ? 0 : Math.min(packed.readUInt32LE(packed.length - 4), packed.length * MAX_DEFLATE_RATIO);
}

export function expandGzip(packed: Buffer, maxBytes: number, { gunzip }: Decompressors): Expansion {
  const likelyBytes = Math.min(declaredGzipBytes(packed), maxBytes);
  return gunzip(packed, maxBytes, Math.max(MIN_CHUNK_BYTES, likelyBytes + 1), false);
}

/** At least `byteCount` bytes, if there are as many, from as little of the input as will give them. */
export function expandGzipStart(packed: Buffer, byteCount: number, { gunzip }: Decompressors): Expansion {
  for (let length = 1024 + (byteCount >> 3); length < packed.length; length *= 2) {
    const start = gunzip(packed.subarray(0, length), length * MAX_DEFLATE_RATIO, MIN_CHUNK_BYTES, true);
    if (start.end === "damaged") return start;
    if (start.bytes.length >= byteCount) return { bytes: start.bytes, end: "full" };
  }
  return gunzip(packed, packed.length * MAX_DEFLATE_RATIO, MIN_CHUNK_BYTES, false);
}
