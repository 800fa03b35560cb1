// The directory of a zip archive (PKWARE APPNOTE 6.3). Inflating is left to zlib, which then also checks each
// member's CRC; the small zip libraries skip that check, and damage would pass as data.
import { Buffer } from "buffer";
import { InputError } from "../problem.js";

export interface ZipMember {
  path: string;
  declaredBytes: number;
  packedBytes: number;
  /** The member as a stream that is recognised by its first bytes. */
  packed(): Buffer;
}

const [STORED, DEFLATED, BZIP2] = [0, 8, 12];
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);
const GZIP_TRAILER_BYTES = 8;
const MAX_BLOCK_BYTES = 0xffff;

function directoryBounds(zip: Buffer): { start: number; count: number } {
  const end = zip.lastIndexOf("PK\x05\x06", undefined, "latin1");
  if (end < 0) throw new RangeError("no directory");
  const hasZip64Locator = end >= 20 && zip.readUInt32LE(end - 20) === 0x07064b50;
  if (!hasZip64Locator) return { start: zip.readUInt32LE(end + 16), count: zip.readUInt16LE(end + 10) };
  const end64 = Number(zip.readBigUInt64LE(end - 12));
  return { start: Number(zip.readBigUInt64LE(end64 + 48)), count: Number(zip.readBigUInt64LE(end64 + 32)) };
}

/** Replaces the values that did not fit in 32 bits by those of the entry's Zip64 field. */
function widened(values: number[], extra: Buffer): number[] {
  if (!values.includes(IN_ZIP64_FIELD)) return values;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return values.map((value) => (value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE((at += 8))) : value));
}

/** Members are never written to disk, but messages show their names, which must not point out of the archive. */
function pathInside(written: string): string {
  const isStep = (part: string): boolean => !/^(\.{0,2}|[a-z]:)$/i.test(part);
  const path = written.split(/[\\/]/).filter(isStep).join("/");
  return /[\\/]$/.test(written) ? `${path}/` : path;
}

/** Members are found again by name, and an archive may use one twice. */
function numberRepeats(members: ZipMember[]): ZipMember[] {
  const taken = new Set<string>();
  return members.map((member, index) => {
    let { path } = member;
    while (taken.has(path)) path += ` (${index + 1})`;
    taken.add(path);
    return { ...member, path };
  });
}

/** Plain bytes as a deflate stream (RFC 1951, 3.2.4): each block after a mark of the last, its length, and that inverted. */
function storedBlocks(data: Buffer): Buffer[] {
  const count = Math.floor(data.length / MAX_BLOCK_BYTES) + 1;
  return Array.from({ length: count }, (_, index) => {
    const block = data.subarray(index * MAX_BLOCK_BYTES, (index + 1) * MAX_BLOCK_BYTES);
    const [low, high] = [block.length & 0xff, block.length >> 8];
    return [Buffer.from([Number(index === count - 1), low, high, 0xff - low, 0xff - high]), block];
  }).flat();
}

function readEntry(zip: Buffer, at: number, file: string): { member: ZipMember; next: number } {
  if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new RangeError("no entry");
  const isEncrypted = (zip.readUInt16LE(at + 8) & 1) !== 0;
  const method = zip.readUInt16LE(at + 10);
  const extraStart = at + 46 + zip.readUInt16LE(at + 28);
  const extraEnd = extraStart + zip.readUInt16LE(at + 30);
  const path = pathInside(zip.toString("utf8", at + 46, extraStart));
  const [declaredBytes, packedBytes, local] = widened(
    [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset)),
    zip.subarray(extraStart, extraEnd),
  );
  const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
  const data = zip.subarray(start, start + packedBytes);

  const packed = (): Buffer => {
    if (isEncrypted || ![STORED, DEFLATED, BZIP2].includes(method)) {
      const cause = isEncrypted ? "is protected by a password" : `uses zip compression method ${method}`;
      throw new InputError({ file: `${file}/${path}`, cause: `The file ${cause}.`, remedy: "Unzip it first." });
    }
    if (method === BZIP2) return data;
    const trailer = Buffer.alloc(GZIP_TRAILER_BYTES);
    trailer.writeUInt32LE(zip.readUInt32LE(at + 16));
    trailer.writeUInt32LE(declaredBytes % 2 ** 32, 4);
    return Buffer.concat([GZIP_HEADER, ...(method === DEFLATED ? [data] : storedBlocks(data)), trailer]);
  };
  return { member: { path, declaredBytes, packedBytes, packed }, next: extraEnd + zip.readUInt16LE(at + 32) };
}

/** The files of an archive, without folders and the resource forks that macOS adds. */
export function listZip(zip: Buffer, file: string): ZipMember[] {
  const members: ZipMember[] = [];
  try {
    const { start, count } = directoryBounds(zip);
    for (let index = 0, at = start; index < count; index++) {
      const { member, next } = readEntry(zip, at, file);
      members.push(member);
      at = next;
    }
    if (members.reduce((sum, { packedBytes }) => sum + packedBytes, 0) > zip.length) throw new RangeError("overlap");
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const cause = "The zip archive is cut short or damaged: its list of files cannot be read.";
    throw new InputError({ file, cause, remedy: "Download or copy it again." });
  }
  return numberRepeats(members.filter(({ path }) => !path.endsWith("/") && !path.startsWith("__MACOSX/")));
}
