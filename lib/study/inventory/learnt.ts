// Where a file's observations end, and where they were made, is known only once they have been solved. Headers often
// do not tell, or tell wrong, so the store keeps what was found.
import { norm, subtract, type Vector3 } from "../../geodesy/vector.js";
import type { Store } from "../cache/store.js";
import type { Days, InputFile } from "./inventory.js";

const GROUP = "learnt";
/** Release 0.1 kept a record for each file, of its id and its days. */
const EARLIER_GROUP = "reach";
/** A header that is nearer than this still serves to look up tables by place, so no day goes stale for it. */
const USABLE_HEADER_M = 1000;

export interface Finding extends Partial<Days> {
  solvedM?: Vector3;
}

/** By the file's id. */
export type Findings = Map<string, Finding>;

const recordsOf = (store: Store, group: string): string[] => store.list(group).map((name) => `${group}/${name}`);

export function readFindings(store: Store): Findings {
  const earlier = recordsOf(store, EARLIER_GROUP).map((name) => store.read(name) as [string, Days] | undefined);
  const findings: Findings = new Map(earlier.filter((entry) => entry !== undefined));
  for (const name of recordsOf(store, GROUP)) {
    for (const [id, found] of (store.read(name) as Findings | undefined) ?? [])
      findings.set(id, { ...findings.get(id), ...found });
  }
  return findings;
}

/** Runs that share a store each write a record of their own, which takes over those that it has read. */
export function storeFindings(store: Store, news: Findings): void {
  const superseded = recordsOf(store, GROUP);
  const all = new Map([...readFindings(store), ...news]);
  const record = `${GROUP}/${store.digest([...all])}`;
  store.write(record, [all]);
  for (const name of superseded) if (name !== record) store.retire(name);
}

export function withFindings(files: InputFile[], findings: Findings): InputFile[] {
  return files.map((file) => {
    const found = findings.get(file.id);
    if (!found) return file;
    const { solvedM } = found;
    const isHeaderUsable = !solvedM || (file.positionM && norm(subtract(file.positionM, solvedM)) < USABLE_HEADER_M);
    return { ...file, ...found, positionM: isHeaderUsable ? file.positionM : solvedM };
  });
}
