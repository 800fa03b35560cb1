import { existsSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { InputError } from "../formats/problem.js";
import { SpillingStore } from "./cache/spilling-store.js";
import { takeInventory } from "./inventory/take-inventory.js";
import { defaultThreads } from "./pool/threads.js";
import type { Reporter } from "./reporter.js";
import { SETTINGS_FILE, type StudySettings, withOverrides } from "./settings/settings.js";
import type { CachedStudy, Study } from "./study.js";

interface OpenOptions {
  /** These win over study.yaml. */
  settings?: StudySettings;
  threads?: number;
}

function requireExisting(path: string): void {
  if (existsSync(path)) return;
  throw new InputError({ file: path, cause: "There is no such file or folder.", remedy: "Check the name." });
}

/** A study may be named by its folder or by its study.yaml. */
export function folderOf(path: string): string {
  requireExisting(path);
  if (statSync(path).isDirectory()) return path;
  if (basename(path) === SETTINGS_FILE) return dirname(path);
  throw new InputError({ file: path, cause: "A study is a folder, and this is a file.", remedy: "Give its folder." });
}

async function settingsIn(folder: string): Promise<StudySettings> {
  const path = join(folder, SETTINGS_FILE);
  return existsSync(path) ? (await import("./settings/read-settings.js")).readSettings(path) : {};
}

/** `around` are more paths, to go before and after the study's own. */
async function open(path: string, reporter: Reporter, options: OpenOptions, around: string[][]): Promise<CachedStudy> {
  const folder = folderOf(path);
  const settings = withOverrides(await settingsIn(folder), options.settings);
  const [{ openCacheFolder }, { DiskStore }] = await Promise.all([
    import("./cache/cache-folder.js"),
    import("./cache/disk-store.js"),
  ]);
  const store = new DiskStore(openCacheFolder(folder));
  store.sweep();
  const data = (settings.data ?? []).map((entry) => (isAbsolute(entry) ? entry : join(folder, entry)));
  const paths = [...around[0], ...data, folder, ...around[1]];
  const study = { folder, paths, settings, store, reporter, threads: options.threads ?? defaultThreads() };
  return { ...study, cacheFolder: store.folder, givenSettings: settings, ...(await takeInventory(study)) };
}

/** A folder, with or without a study.yaml. Results are cached. */
export function openStudy(folder: string, reporter: Reporter, options: OpenOptions = {}): Promise<CachedStudy> {
  return open(folder, reporter, options, [[], []]);
}

/** Files and folders in any mix. Nothing is left on disk, unless one of them is a study with a study.yaml. */
export async function openPaths(paths: string[], reporter: Reporter, options: OpenOptions = {}): Promise<Study> {
  paths.forEach(requireExisting);
  const [at, another] = paths.flatMap((path, index) =>
    basename(path) === SETTINGS_FILE || existsSync(join(path, SETTINGS_FILE)) ? [index] : [],
  );
  if (another !== undefined) {
    throw new InputError({
      file: paths[another],
      cause: `This is a study, and so is ${paths[at]}.`,
      remedy: "Give one study at a time.",
    });
  }
  if (at !== undefined) return open(paths[at], reporter, options, [paths.slice(0, at), paths.slice(at + 1)]);
  const { settings = {}, threads = defaultThreads() } = options;
  const study = { folder: ".", paths, settings, store: new SpillingStore(), reporter, threads };
  return { ...study, givenSettings: settings, ...(await takeInventory(study)) };
}
