import { createHash, randomUUID } from "node:crypto";
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { MS_PER_HOUR } from "../../time/calendar.js";
import { packageVersion } from "../package-files.js";
import { encodeRecord, FORMAT_VERSION, readRecordSection } from "./record.js";
import type { Store } from "./store.js";

/** Another run, with other settings, may still be about to read a record that is younger than this. */
const GRACE_MS = MS_PER_HOUR;
const UNFINISHED = "unfinished";
const HASH_LENGTH = 24;
const PIECE = Buffer.allocUnsafeSlow(1 << 20);

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, HASH_LENGTH);
}

/**
 * Needs no lock, on one machine or many: a name stands for its content, and a record appears whole, by renaming, or
 * not at all. Nothing is synced to the disk, since a record that a power cut tears fails its checksum.
 */
export class DiskStore implements Store {
  readonly release = `${packageVersion()}/${FORMAT_VERSION}`;

  constructor(readonly folder: string) {}

  identify(path: string): string {
    // In pieces, since a reanalysis can be larger than memory.
    const [hash, descriptor] = [createHash("sha256"), openSync(path, "r")];
    try {
      for (let count; (count = readSync(descriptor, PIECE)) > 0;) hash.update(PIECE.subarray(0, count));
    } finally {
      closeSync(descriptor);
    }
    return hash.digest("hex").slice(0, HASH_LENGTH);
  }

  digest(value: unknown): string {
    return hashOf(JSON.stringify(value));
  }

  read(name: string, section = 0): unknown {
    return readRecordSection(join(this.folder, name), name, section);
  }

  write(name: string, sections: unknown[]): void {
    // Process numbers repeat across the machines of a cluster, so the temporary name is random.
    const [unfinished, path] = [join(this.folder, UNFINISHED, randomUUID()), join(this.folder, name)];
    for (const file of [unfinished, path]) mkdirSync(dirname(file), { recursive: true });
    writeFileSync(unfinished, encodeRecord(name, sections));
    renameSync(unfinished, path);
  }

  list(group: string): string[] {
    const folder = join(this.folder, group);
    return existsSync(folder) ? readdirSync(folder) : [];
  }

  retire(name: string): void {
    const path = join(this.folder, name);
    const writtenMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - writtenMs > GRACE_MS) rmSync(path, { force: true });
  }

  /** Clears what killed runs left half written. */
  sweep(): void {
    for (const name of this.list(UNFINISHED)) this.retire(`${UNFINISHED}/${name}`);
  }
}
