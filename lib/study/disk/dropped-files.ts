// disk.ts for a Web Worker, whose files are those that a reader has dropped on a page. A path is a file's name.
import { Buffer } from "buffer";
import { PORTABLE_DECOMPRESSORS } from "../../formats/compression/portable.js";
import * as unpacking from "../../formats/compression/unpack.js";
import { InputError } from "../../formats/problem.js";
import type { StoredFile } from "../../formats/source.js";
import { SETTINGS_FILE } from "../settings/settings.js";
import type * as Disk from "./disk.js";

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

let dropped = new Map<string, File>();

export function holdFiles(files: File[]): void {
  dropped = new Map(files.map((file) => [file.name, file]));
}

const sizeOf = (path: string): number => (dropped.get(path) as File).size;

function readRange(path: string, from: number, to?: number): Buffer {
  try {
    return Buffer.from(new FileReaderSync().readAsArrayBuffer((dropped.get(path) as File).slice(from, to)));
  } catch {
    const cause = "The browser cannot read it: it is too large, or has changed since it was chosen.";
    throw new InputError({ file: path, cause, remedy: "Choose the file again." });
  }
}

function fileAt(path: string): StoredFile {
  return { name: path, size: sizeOf(path), read: (byteCount) => readRange(path, 0, byteCount) };
}

export const openFile: typeof Disk.openFile = (path) => ({
  name: path,
  size: sizeOf(path),
  readAt(position, target) {
    const bytes = readRange(path, position, position + target.length);
    target.set(bytes);
    return bytes.length;
  },
  close: () => undefined,
});

/** They come in no order of the reader's, so they rank alike, as a folder's files do. */
export const findFiles: typeof Disk.findFiles = (paths) =>
  paths
    .filter((path) => path !== SETTINGS_FILE)
    .map((path) => ({ path, rank: 0, isNamed: true, bytes: sizeOf(path), signature: "", changedMs: 0 }));

export const readSources: typeof Disk.readSources = (path, warn) =>
  unpacking.unpack(fileAt(path), PORTABLE_DECOMPRESSORS, warn);

export const peek: typeof Disk.peek = (input, byteCount) =>
  unpacking.peek(typeof input === "string" ? fileAt(input) : input, byteCount, PORTABLE_DECOMPRESSORS);

export const hasChanged: typeof Disk.hasChanged = () => false;

// These two only save time on a disk. Declining leaves the file to `readSources`.
export const readAhead: typeof Disk.readAhead = () => Promise.resolve(undefined);
export const readWindowed: typeof Disk.readWindowed = () => undefined;
