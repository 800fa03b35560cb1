import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { MemoryStore } from "./store.js";

const HELD_BYTES = 16_000_000;
const closeWhenUnused = new FinalizationRegistry(closeSync);

/** Where a section lies in the file. */
class Spilt {
  constructor(
    readonly position: number,
    readonly length: number,
  ) {}
}

/** It has no name from the start, so it goes with the process however that ends. */
function openNamelessFile(owner: object): number {
  const folder = mkdtempSync(join(tmpdir(), "gnss-vapor-"));
  try {
    const descriptor = openSync(join(folder, "series"), "wx+");
    closeWhenUnused.register(owner, descriptor);
    return descriptor;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Keeps long series in a temporary file, so that only the station at hand is in memory. */
export class SpillingStore extends MemoryStore {
  private descriptor?: number;
  private fileBytes = 0;
  private hasRoom = true;

  constructor(private spareBytes = HELD_BYTES) {
    super();
  }

  override write(name: string, sections: unknown[]): void {
    super.write(name, name.startsWith("series/") ? sections.map((section) => this.spill(section)) : sections);
  }

  override read(name: string, section?: number): unknown {
    const stored = super.read(name, section);
    if (!(stored instanceof Spilt) || this.descriptor === undefined) return stored;
    const bytes = Buffer.allocUnsafeSlow(stored.length);
    readSync(this.descriptor, bytes, 0, bytes.length, stored.position);
    return deserialize(bytes);
  }

  private spill(section: unknown): unknown {
    if (!this.hasRoom) return section;
    const bytes = serialize(section);
    this.spareBytes -= bytes.length;
    if (this.spareBytes >= 0) return section;
    try {
      writeFileSync((this.descriptor ??= openNamelessFile(this)), bytes);
    } catch {
      // With a full or unwritable disk, the rest stays in memory.
      this.hasRoom = false;
      return section;
    }
    this.fileBytes += bytes.length;
    return new Spilt(this.fileBytes - bytes.length, bytes.length);
  }
}
