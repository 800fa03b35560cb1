// Unpacking as Node does it: from a path, with its own zlib.
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import * as unpacking from "../../formats/compression/unpack.js";
import type { RandomAccess } from "../../formats/netcdf/dataset.js";
import type { Warn } from "../../formats/problem.js";
import type { Source, StoredFile } from "../../formats/source.js";
import { NODE_DECOMPRESSORS } from "./node-decompressors.js";

function readStart(path: string, byteCount: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(byteCount);
  const descriptor = openSync(path, "r");
  try {
    return buffer.subarray(0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}

function fileAt(path: string): StoredFile {
  return {
    name: path,
    size: statSync(path).size,
    read: (byteCount) => (byteCount === undefined ? readFileSync(path) : readStart(path, byteCount)),
  };
}

/** For a file that is too large to hold, and is read in pieces. */
export function openFile(path: string): RandomAccess & { close(): void } {
  const descriptor = openSync(path, "r");
  return {
    name: basename(path),
    size: fstatSync(descriptor).size,
    readAt: (position, target) => readSync(descriptor, target, 0, target.length, position),
    close: () => closeSync(descriptor),
  };
}

/** The files inside any nesting of gzip, .Z, bzip2 and zip. With `warn`, what is sound of a damaged one is saved. */
export function unpack(source: Source, warn?: Warn): Source[] {
  return unpacking.unpack(source, NODE_DECOMPRESSORS, warn);
}

export function readSources(path: string, warn?: Warn): Source[] {
  return unpacking.unpack(fileAt(path), NODE_DECOMPRESSORS, warn);
}

export function peek(input: string | Source, byteCount: number): Source[] {
  return unpacking.peek(typeof input === "string" ? fileAt(input) : input, byteCount, NODE_DECOMPRESSORS);
}
