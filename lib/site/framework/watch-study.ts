import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { findFiles } from "../../study/inventory/walk.js";
import { openStudy } from "../../study/open-study.js";
import { SILENT } from "../../study/reporter.js";
import { SETTINGS_FILE } from "../../study/settings/settings.js";

const LEAST_PAUSE_MS = 500;
/** Looking takes at most about a twentieth of one core, however many files there are. */
const PAUSE_PER_LOOK = 20;

/** Differs whenever a file at or below the paths is added, changed or removed. Sites and caches do not count. */
function snapshotOf(paths: string[]): string {
  return JSON.stringify(findFiles(paths, SILENT.warn).map(({ path, signature }) => [path, signature]));
}

/**
 * Waits until the files differ from the snapshot and have stopped changing, as when a copy has finished. It looks
 * rather than listens, since file events do not cross network drives and are limited in number.
 */
async function filesChanged(paths: string[], snapshot: string): Promise<void> {
  for (let previous = snapshot; ;) {
    const startedMs = performance.now();
    const current = snapshotOf(paths);
    if (current !== snapshot && current === previous) return;
    previous = current;
    await setTimeout(Math.max(LEAST_PAUSE_MS, PAUSE_PER_LOOK * (performance.now() - startedMs)));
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

/** Rebuilds at once, and again after each change that matters: a log or a note among the files is none. */
export async function watchStudy(folder: string, rebuild: () => Promise<void>): Promise<never> {
  let [paths, builtState] = [[folder], ""];
  for (;;) {
    // Taken before the build, so that a file that arrives during it starts another.
    const watched = [join(folder, SETTINGS_FILE), ...paths];
    const snapshot = snapshotOf(watched);
    const { state, dataPaths = paths } = await stateOf(folder);
    if (state !== builtState) await rebuild();
    builtState = state;
    if (dataPaths.join() === paths.join()) await filesChanged(watched, snapshot);
    paths = dataPaths;
  }
}
