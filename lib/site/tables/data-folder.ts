import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hashOf } from "../../study/cache/disk-store.js";
import { exitIfOrphaned } from "./orphan.js";
import type { SiteFiles } from "./site-files.js";

/** A station's code is its folder's name, unless a URL or a file system could misread it. */
export function stationFolderName(station: string): string {
  return /^(?!COM\d|LPT\d)[A-Z\d]{4}$/.test(station) ? station : `station-${hashOf(station).slice(0, 12)}`;
}

/** A folder being filled, which keeps a hash of all that goes into it. */
export class DataFolder {
  private readonly hash = createHash("sha1");

  constructor(private readonly path: string) {}

  write(files: SiteFiles): void {
    for (const [name, content] of Object.entries(files)) {
      exitIfOrphaned();
      mkdirSync(dirname(join(this.path, name)), { recursive: true });
      writeFileSync(join(this.path, name), content);
      this.hash.update(name).update(content);
    }
  }

  revision(): string {
    return this.hash.copy().digest("hex").slice(0, 10);
  }
}
