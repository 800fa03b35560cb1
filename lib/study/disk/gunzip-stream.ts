// Node's zlib expands a file in pieces only asynchronously, and the readers cannot wait. Pako does it at once.
import { createRequire } from "node:module";
import type Pako from "pako";

export type ReadMore = (target: Uint8Array) => number;

const PACKED_PIECE_BYTES = 16_384;

/** The stream is cut short or damaged, or its size is not the declared one. */
export class UnsoundGzipError extends Error {}

/** Turns a reader of gzipped bytes into one of their content, which fills its target unless the content has ended. */
export function gunzipStream(readPacked: ReadMore, declaredBytes: number): ReadMore {
  // Loaded on first use: few files need it, and start-up time counts.
  const { Inflate } = createRequire(import.meta.url)("pako") as typeof Pako;
  const inflater = new Inflate();
  const packed = new Uint8Array(PACKED_PIECE_BYTES);
  const waiting: Uint8Array[] = [];
  let [expandedBytes, hasEnded] = [0, false];
  inflater.onEnd = (fault) => void (hasEnded = !fault);
  inflater.onData = (chunk) => {
    waiting.push(chunk as Uint8Array);
    expandedBytes += chunk.byteLength;
  };

  function expandMore(): boolean {
    const count = readPacked(packed);
    const isSound =
      count === 0
        ? hasEnded && expandedBytes === declaredBytes
        : inflater.push(packed.subarray(0, count)) && expandedBytes <= declaredBytes;
    if (!isSound) throw new UnsoundGzipError();
    return count > 0;
  }

  return (target) => {
    let filled = 0;
    while (filled < target.length && (waiting.length > 0 || expandMore())) {
      const chunk = waiting.shift();
      if (!chunk) continue;
      const count = Math.min(chunk.length, target.length - filled);
      target.set(chunk.subarray(0, count), filled);
      filled += count;
      if (count < chunk.length) waiting.unshift(chunk.subarray(count));
    }
    return filled;
  };
}
