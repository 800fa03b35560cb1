// Decompression that needs nothing of Node. Pako is a port of zlib, so it finds the same faults.
import { Buffer } from "buffer";
import { constants, Inflate } from "pako";
import seekBzip from "seek-bzip";
import { NO_BYTES, type Decompressors, type Expansion } from "./expansion.js";

/** zlib's window size, plus 16 to ask for a gzip header. */
const GZIP_WINDOW_BITS = 15 + 16;

function gunzip(packed: Buffer, maxBytes: number, chunkSize: number): Expansion {
  const inflater = new Inflate({ chunkSize, windowBits: GZIP_WINDOW_BITS });
  const chunks: Uint8Array[] = [];
  let length = 0;
  inflater.onData = (chunk) => {
    length += chunk.byteLength;
    // Throwing is the only way to stop it.
    if (length > maxBytes) throw new RangeError("full");
    chunks.push(chunk as Uint8Array);
  };
  try {
    inflater.push(packed, true);
  } catch (error) {
    if (length > maxBytes) return { bytes: NO_BYTES, end: "full" };
    throw error;
  }
  const isCut = inflater.err === constants.Z_BUF_ERROR;
  if (inflater.err && !isCut) return { bytes: NO_BYTES, end: "damaged" };
  return { bytes: chunks.length === 1 ? chunks[0] : Buffer.concat(chunks), end: isCut ? "cut" : "complete" };
}

export const PORTABLE_DECOMPRESSORS: Decompressors = {
  gunzip,
  bunzip2: (input, output) => seekBzip.decode(input, output, false),
};
