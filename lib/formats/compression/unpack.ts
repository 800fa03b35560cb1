import { Buffer } from "buffer";
import { InputError, type Warn } from "../problem.js";
import type { Source, StoredFile } from "../source.js";
import { withLineFeeds } from "../text/as-saved.js";
import { asBuffer, type Decompressors, type Expansion } from "./expansion.js";
import { codecOf, isPacked, isZip, refuseFalseArchive, type Codec } from "./packing.js";
import { listZip } from "./zip.js";

/** For all that one file holds. A day of 1 Hz observations of every constellation is about half of this. */
export const MAX_EXPANDED_BYTES = 2_000_000_000;
export const MAX_NESTING = 5;
/** Data shrinks 3 to 30 times. Far more than that is refused early, unless the result is small anyway. */
const MAX_RATIO = 300;
export const SMALL_BYTES = 64_000_000;
const MAGIC_BYTES = 1024;
const FRESH_COPY = "Download or copy it again.";

/** The state of one file's unpacking. */
interface Job {
  decompressors: Decompressors;
  roomBytes: number;
  warn?: Warn;
  /** Set when only the start of each member is wanted. */
  peekBytes?: number;
}

function tooLarge(file: string): InputError {
  return new InputError({
    file,
    cause: `The file expands past the limit of ${MAX_EXPANDED_BYTES / 1e9} GB, or of ${MAX_RATIO} times its size.`,
    remedy: "If it is real data, expand it and split it into days.",
  });
}

function expandWithin(codec: Codec, packed: Buffer, { roomBytes, decompressors }: Job): Expansion {
  const small = codec.expand(packed, Math.min(roomBytes, SMALL_BYTES), decompressors);
  if (small.end !== "full" || roomBytes <= SMALL_BYTES) return small;
  const sample = codec.expand(packed.subarray(0, Math.floor(SMALL_BYTES / MAX_RATIO)), SMALL_BYTES, decompressors);
  return sample.end === "full" ? sample : codec.expand(packed, roomBytes, decompressors);
}

function expandStream(name: string, packed: Buffer, codec: Codec, job: Job): Uint8Array {
  if (job.peekBytes !== undefined) {
    const { bytes, end } = codec.expandStart(packed, job.peekBytes, job.decompressors);
    if (end !== "damaged" && bytes.length > 0 && !isPacked(bytes)) return Buffer.from(bytes.subarray(0, job.peekBytes));
  }
  const { bytes, end } = expandWithin(codec, packed, job);
  if (end === "full") {
    // The other members of an archive get no turn.
    job.roomBytes = 0;
    throw tooLarge(name);
  }
  if (end === "damaged") {
    throw new InputError({ file: name, cause: `The compressed data (${codec.name}) is damaged.`, remedy: FRESH_COPY });
  }
  job.roomBytes -= bytes.length;
  if (end === "complete") return bytes;
  const cause = `The compressed data (${codec.name}) is cut short.`;
  // Half a line could pass for a whole one with a shorter number.
  const saved = isPacked(bytes) ? bytes : bytes.subarray(0, withLineFeeds(bytes).lastIndexOf(10) + 1);
  if (!job.warn || saved.length === 0) throw new InputError({ file: name, cause, remedy: FRESH_COPY });
  job.warn({ file: name, cause: `${cause} Only its first ${saved.length} bytes are used.`, remedy: FRESH_COPY });
  return saved;
}

function openZip({ name, bytes }: Source, depth: number, job: Job): Source[] {
  const members = listZip(asBuffer(bytes), name);
  const isDocument = members.some(({ path }) => path === "[Content_Types].xml" || path === "xl/workbook.xml");
  const declaredBytes = members.reduce((sum, member) => sum + member.declaredBytes, 0);
  if (declaredBytes > job.roomBytes) throw tooLarge(name);
  if (isDocument) return [{ name, bytes }];
  const failures: InputError[] = [];
  const sources = members.flatMap((member) => {
    try {
      return open({ name: `${name}/${member.path}`, bytes: member.packed() }, depth, job);
    } catch (error) {
      if (!(error instanceof InputError && job.warn) || job.roomBytes <= 0) throw error;
      failures.push(error);
      return [];
    }
  });
  if (sources.length === 0 && failures.length > 0) throw failures[0];
  for (const { problem } of failures) job.warn?.(problem);
  return sources;
}

function open(source: Source, depth: number, job: Job): Source[] {
  const { name, bytes } = source;
  if (!isPacked(bytes)) {
    refuseFalseArchive(source);
    return [{ name, bytes: withLineFeeds(bytes) }];
  }
  if (depth >= MAX_NESTING) {
    job.roomBytes = 0;
    const cause = `The file is compressed more than ${MAX_NESTING} levels deep.`;
    throw new InputError({ file: name, cause, remedy: "Expand the outer levels first." });
  }
  const codec = codecOf(bytes);
  if (!codec) return openZip(source, depth, job);
  return open({ name, bytes: expandStream(name, asBuffer(bytes), codec, job) }, depth + 1, job);
}

export function expansionLimitBytes(packedBytes: number): number {
  return Math.min(MAX_EXPANDED_BYTES, Math.max(SMALL_BYTES, MAX_RATIO * packedBytes));
}

/**
 * The files inside any nesting of gzip, .Z, bzip2 and zip, told by their first bytes. A member of a zip is named
 * `archive.zip/member`. Spreadsheets and Hatanaka files come through as they are. With `warn`, the whole lines of a
 * cut stream and the sound members of a zip are saved; without it they are errors.
 */
export function unpack(file: Source | StoredFile, decompressors: Decompressors, warn?: Warn): Source[] {
  const source = "bytes" in file ? file : readWhole(file);
  return open(source, 0, { decompressors, roomBytes: expansionLimitBytes(source.bytes.length), warn });
}

function readWhole({ name, size, read }: StoredFile): Source {
  if (size > MAX_EXPANDED_BYTES) throw tooLarge(name);
  return { name, bytes: read() };
}

/** As much of a file as `peek` needs: for most, only the start. */
function readEnough(file: StoredFile, byteCount: number, decompressors: Decompressors): Source {
  const { name } = file;
  const start = file.read(byteCount + MAGIC_BYTES);
  if (start.length < byteCount + MAGIC_BYTES || !isPacked(start)) return { name, bytes: start };
  const expanded = codecOf(start)?.expandStart(asBuffer(start), byteCount, decompressors);
  return expanded?.end === "full" && !isPacked(expanded.bytes) ? { name, bytes: expanded.bytes } : readWhole(file);
}

/**
 * The first `byteCount` expanded bytes of each file that `unpack` would give, under the same names. A spreadsheet
 * comes whole. Faults that `unpack` could work around are left for it to report.
 */
export function peek(file: Source | StoredFile, byteCount: number, decompressors: Decompressors): Source[] {
  const peekBytes = Math.max(byteCount, MAGIC_BYTES);
  const source = "bytes" in file ? file : readEnough(file, peekBytes, decompressors);
  const job = {
    decompressors,
    roomBytes: expansionLimitBytes(source.bytes.length),
    warn: (): void => undefined,
    peekBytes,
  };
  return open(source, 0, job).map(({ name, bytes }) => ({
    name,
    bytes: isZip(bytes) ? bytes : bytes.subarray(0, byteCount),
  }));
}
