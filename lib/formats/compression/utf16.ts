import { Buffer } from "buffer";
import type { Expansion } from "./expansion.js";

const CHUNK_BYTES = 65_536;

/**
 * UTF-16 text, as UTF-8 with no byte-order mark. Windows PowerShell saves redirected output that way, and
 * the fixed-column readers need a byte for each column.
 */
export function expandUtf16(packed: Buffer, maxBytes: number): Expansion {
  const decoder = new TextDecoder(packed[0] === 0xff || packed[1] === 0 ? "utf-16le" : "utf-16be");
  const chunks: Buffer[] = [];
  let length = 0;
  for (let at = 0; at < packed.length && length <= maxBytes; at += CHUNK_BYTES) {
    const chunk = Buffer.from(decoder.decode(packed.subarray(at, at + CHUNK_BYTES), { stream: true }));
    chunks.push(chunk);
    length += chunk.length;
  }
  return { bytes: Buffer.concat(chunks, length), end: length > maxBytes ? "full" : "complete" };
}
