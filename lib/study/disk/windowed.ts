import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { MAX_LINE_BYTES } from "../../formats/line-cursor.js";
import type { Problem, Warn } from "../../formats/problem.js";
import type { WindowedSource } from "../../formats/source.js";
import { endsLinesWithCr } from "../../formats/text/as-saved.js";
import { codecOf, isPacked } from "../../formats/compression/packing.js";
import { expansionLimitBytes, MAX_EXPANDED_BYTES, SMALL_BYTES } from "../../formats/compression/unpack.js";
import { gunzipStream, type ReadMore, UnsoundGzipError } from "./gunzip-stream.js";

const WINDOW_BYTES = 8 * MAX_LINE_BYTES;

function readerOf(descriptor: number): ReadMore {
  return (target) => {
    let filled = 0;
    while (filled < target.length) {
      const count = readSync(descriptor, target, filled, target.length - filled, null);
      if (count === 0) break;
      filled += count;
    }
    return filled;
  };
}

/** A small gzipped file is expanded faster whole. */
function contentReaderOf(descriptor: number): ReadMore | undefined {
  const { size } = fstatSync(descriptor);
  if (size <= WINDOW_BYTES || size > MAX_EXPANDED_BYTES) return undefined;
  const [magic, trailer] = [0, size - 4].map((position) => {
    const bytes = Buffer.alloc(4);
    readSync(descriptor, bytes, 0, bytes.length, position);
    return bytes;
  });
  if (codecOf(magic)?.name !== "gzip") return readerOf(descriptor);
  const declaredBytes = trailer.readUInt32LE();
  const isLarge = declaredBytes > SMALL_BYTES && declaredBytes <= expansionLimitBytes(size);
  return isLarge ? gunzipStream(readerOf(descriptor), declaredBytes) : undefined;
}

/**
 * Has `read` go through a plain file, or a large gzipped one, in one small buffer. So the text is never in memory, and
 * the system takes longer to hand out fresh memory than the readers take to parse it. Undefined, with no warning, for a
 * file that is small or too large, packed in another way or unsoundly, or whose lines end in CR: read that one whole.
 */
export function readWindowed<Content>(
  path: string,
  name: string,
  read: (source: WindowedSource, warn: Warn) => Content,
  warn: Warn,
): Content | undefined {
  const descriptor = openSync(path, "r");
  let problems: Problem[] = [];
  try {
    const readMore = contentReaderOf(descriptor);
    if (!readMore) return undefined;
    const window = Buffer.allocUnsafeSlow(WINDOW_BYTES);
    const bytes = window.subarray(0, readMore(window));
    if (isPacked(bytes) || endsLinesWithCr(bytes)) return undefined;
    return read({ name, bytes, readMore }, (problem) => void problems.push(problem));
  } catch (error) {
    if (!(error instanceof UnsoundGzipError)) throw error;
    problems = [];
    return undefined;
  } finally {
    closeSync(descriptor);
    for (const problem of problems) warn(problem);
  }
}
