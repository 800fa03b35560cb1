import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";
import { promisify } from "node:util";
import { isMainThread } from "node:worker_threads";
import { gunzip } from "node:zlib";
import { withLineFeeds } from "../../formats/text/as-saved.js";
import { declaredGzipBytes } from "../../formats/compression/gzip.js";
import { codecOf, isPacked } from "../../formats/compression/packing.js";
import { SMALL_BYTES } from "../../formats/compression/unpack.js";

/** Only the one long step is left to another thread: each needs the main one, which is busy, to start it. */
async function readOrExpand(descriptor: number, takesPlain: boolean): Promise<Uint8Array | undefined> {
  const { size } = fstatSync(descriptor);
  const magic = Buffer.alloc(16);
  readSync(descriptor, magic, 0, magic.length, 0);
  const isGzip = codecOf(magic)?.name === "gzip";
  if (size > SMALL_BYTES || !(isGzip || (takesPlain && !isPacked(magic)))) return undefined;
  const bytes = Buffer.allocUnsafeSlow(size);
  if (!isGzip) return (await promisify(read)(descriptor, bytes, 0, size, 0)).bytesRead === size ? bytes : undefined;
  const packed = bytes.subarray(0, readSync(descriptor, bytes, 0, size, 0));
  const maxOutputLength = declaredGzipBytes(packed);
  if (maxOutputLength > SMALL_BYTES) return undefined;
  return promisify(gunzip)(packed, { chunkSize: maxOutputLength + 1, maxOutputLength });
}

/**
 * The content of a small file, gzipped once or plain, read on another core. Undefined for any other, and for any
 * fault: those are left to `readSources`, with its limits and messages.
 */
export async function readAhead(
  path: string,
  { takesPlain }: { takesPlain: boolean },
): Promise<Uint8Array | undefined> {
  // A pool leaves no core idle.
  if (!isMainThread) return undefined;
  let descriptor: number | undefined;
  try {
    const bytes = await readOrExpand((descriptor = openSync(path, "r")), takesPlain);
    return bytes && !isPacked(bytes) ? withLineFeeds(bytes) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
