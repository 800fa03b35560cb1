// These look rather than listen, since file events do not cross network drives and are limited in number.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { findFiles } from "../../study/disk/walk.js";
import { openStudy } from "../../study/open-study.js";
import { SILENT } from "../../study/reporter.js";
import { SETTINGS_FILE } from "../../study/settings/settings.js";
import type { Study } from "../../study/study.js";

const LEAST_PAUSE_MS = 500;
/** Looking takes at most about a twentieth of one core, however many files there are. */
const PAUSE_PER_LOOK = 20;

/** The signature of each file at or below the paths. Sites and caches do not count. */
type Snapshot = Map<string, string>;

function snapshotOf(paths: string[]): Snapshot {
  return new Map(findFiles(paths, SILENT.warn).map(({ path, signature }) => [path, signature]));
}

/** Waits until the files differ from the snapshot and have stopped changing, as when a copy has finished. */
async function filesChanged(paths: string[], snapshot: Snapshot): Promise<Snapshot> {
  for (let [previous, lookMs] = [snapshot, 0]; ;) {
    await setTimeout(Math.max(LEAST_PAUSE_MS, PAUSE_PER_LOOK * lookMs));
    const startedMs = performance.now();
    const current = snapshotOf(paths);
    if (!isDeepStrictEqual(current, snapshot) && isDeepStrictEqual(current, previous)) return current;
    [previous, lookMs] = [current, performance.now() - startedMs];
  }
}

/** Tells which files were added, changed or removed, each time that any are. */
export async function watchFiles(paths: string[], onChange: (changed: string[]) => Promise<void>): Promise<never> {
  for (let before = snapshotOf(paths); ;) {
    const after = await filesChanged(paths, before);
    const all = new Set([...before.keys(), ...after.keys()]);
    await onChange([...all].filter((path) => before.get(path) !== after.get(path)));
    before = after;
  }
}

/** All that a build would see or complain of, and where the study's data lies. */
async function stateOf(folder: string): Promise<{ state: string; dataPaths?: string[] }> {
  const problems: unknown[] = [];
  try {
    const study = await openStudy(folder, { ...SILENT, warn: (problem) => problems.push(problem) });
    return { state: study.store.digest([study.settings, study.inventory, problems]), dataPaths: study.paths };
  } catch (error) {
    return { state: String(error) };
  }
}

/** Calls back after each change that matters: a log or a note among the files is none. */
export async function watchStudy({ folder, paths }: Study, onChange: () => Promise<void>): Promise<never> {
  for (let knownState: string | undefined; ;) {
    // Taken before the work, so that a file that arrives during it starts more.
    const watched = [join(folder, SETTINGS_FILE), ...paths];
    const snapshot = snapshotOf(watched);
    const { state, dataPaths = paths } = await stateOf(folder);
    if (state !== (knownState ?? state)) await onChange();
    knownState = state;
    if (dataPaths.join() === paths.join()) await filesChanged(watched, snapshot);
    paths = dataPaths;
  }
}
