import { createRequire } from "node:module";
import { constants, gunzipSync } from "node:zlib";
import type SeekBzip from "seek-bzip";
import { NO_BYTES, type Decompressors, type Expansion } from "../../formats/compression/expansion.js";

const CUT_CHUNK_BYTES = 65_536;

function gunzip(packed: Buffer, maxBytes: number, chunkSize: number, isCut: boolean): Expansion {
  try {
    const finishFlush = isCut ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
    const bytes = gunzipSync(packed, { chunkSize, finishFlush, maxOutputLength: Math.max(1, maxBytes) });
    return { bytes, end: isCut ? "cut" : "complete" };
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (code === "ERR_BUFFER_TOO_LARGE") return { bytes: NO_BYTES, end: "full" };
    if (code === "Z_BUF_ERROR" && !isCut) return gunzip(packed, maxBytes, CUT_CHUNK_BYTES, true);
    if (code.startsWith("Z_")) return { bytes: NO_BYTES, end: "damaged" };
    throw error;
  }
}

/** Loaded on first use: few files need it, and start-up time counts. */
const seekBzip = (): typeof SeekBzip => createRequire(import.meta.url)("seek-bzip") as typeof SeekBzip;

export const NODE_DECOMPRESSORS: Decompressors = {
  gunzip,
  bunzip2: (input, output) => seekBzip().decode(input, output, false),
};
