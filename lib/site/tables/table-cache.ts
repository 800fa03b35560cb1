import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hashOf } from "../../study/cache/disk-store.js";
import type { Store } from "../../study/cache/store.js";
import { filesBelow } from "../framework/site-folder.js";
import { IS_COMPILED, packagePath } from "../../study/package-files.js";

const GROUP = "site";

/** A compiled loader names each of its chunks by a hash, so it changes with any code that it runs. */
function codeHash(): string {
  const folder = IS_COMPILED ? packagePath("dist", "loaders") : packagePath("lib");
  const paths = filesBelow(folder).sort();
  return hashOf(Buffer.concat(paths.map((path) => readFileSync(join(folder, path)))));
}

/** Keeps what the loaders made, under all that it was made from, their own code included. */
export class TableCache {
  private readonly code = codeHash();
  private readonly used = new Set<string>();

  constructor(private readonly store: Store) {}

  /** Gives the value, and the name of the record that holds it. */
  async get<Value>(basis: unknown, make: () => Value | Promise<Value>): Promise<Value & { record: string }> {
    const record = `${GROUP}/${this.store.digest([this.code, basis])}`;
    this.used.add(record);
    let value = this.store.read(record) as Value | undefined;
    if (value === undefined) this.store.write(record, [(value = await make())]);
    return { ...value, record } as Value & { record: string };
  }

  retireUnused(): void {
    const records = this.store.list(GROUP).map((key) => `${GROUP}/${key}`);
    for (const record of records) if (!this.used.has(record)) this.store.retire(record);
  }
}
