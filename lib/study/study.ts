import type { Store } from "./cache/store.js";
import type { StudyInventory } from "./inventory/inventory.js";
import type { Reporter } from "./reporter.js";
import type { StudySettings } from "./settings/settings.js";
import type { InputReader } from "./solve/input-reader.js";

/** A study's files and settings as they stood when it was opened. Open it again to see what has changed since. */
export interface Study {
  /** What the paths and patterns of the settings are relative to. */
  folder: string;
  /** The files and folders that hold its data. */
  paths: string[];
  /** With each station under its id. */
  settings: StudySettings;
  /** With the stations as the user named them. */
  givenSettings: StudySettings;
  inventory: StudyInventory;
  store: Store;
  reporter: Reporter;
  threads: number;
  /** Given by a caller that solves the same files again and again, and looks at each run's residuals. */
  reader?: InputReader;
}

export interface CachedStudy extends Study {
  cacheFolder: string;
}

/** What there is and what is asked for: enough for a stage that reads no file. */
export type Catalogue = Pick<Study, "inventory" | "settings">;

/** For a stage that also reads files, and keeps what it finds. */
export type StudyInputs = Catalogue & Pick<Study, "store" | "reporter">;

/** Makes `compute` run once for each inventory: when a study is opened, and when solving has changed its stations or days. */
export function oncePerInventory<Inputs extends Pick<Study, "inventory">, Value>(
  compute: (inputs: Inputs) => Value,
): (inputs: Inputs) => Value {
  const values = new WeakMap<StudyInventory, Value>();
  return (inputs) => {
    if (!values.has(inputs.inventory)) values.set(inputs.inventory, compute(inputs));
    return values.get(inputs.inventory) as Value;
  };
}
