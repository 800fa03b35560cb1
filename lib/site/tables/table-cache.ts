import { readFileSync } from "node:fs";
import { hashOf } from "../../study/cache/disk-store.js";
import type { Store } from "../../study/cache/store.js";
import { packagePath } from "../../study/package-files.js";

const GROUP = "site";

/** Keeps what the loaders made, under all that it was made from, their own code included. */
export class TableCache {
  /** The bundled loader names each of its chunks by a hash, so this changes with any code that it runs. */
  private readonly code = hashOf(readFileSync(packagePath("dist", "study.json.js")));
  private readonly used = new Set<string>();

  constructor(private readonly store: Store) {}

  async get<Value>(basis: unknown, make: () => Promise<Value>): Promise<Value> {
    const key = this.store.digest([this.code, basis]);
    this.used.add(key);
    const stored = this.store.read(`${GROUP}/${key}`);
    if (stored !== undefined) return stored as Value;
    const value = await make();
    this.store.write(`${GROUP}/${key}`, [value]);
    return value;
  }

  retireUnused(): void {
    for (const key of this.store.list(GROUP)) if (!this.used.has(key)) this.store.retire(`${GROUP}/${key}`);
  }
}
