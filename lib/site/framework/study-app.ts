// Turns the settings of observablehq.config.ts into those of one study's build or preview.
import { join, resolve } from "node:path";
import { packagePath } from "../../study/package-files.js";
import type { CachedStudy } from "../../study/study.js";
import { provideBrowserPackage } from "./browser-package.js";
import { provideLibraries } from "./libraries.js";
import { followParent } from "./orphan.js";
import { pageHead } from "./page-head.js";
import { INTERPRETERS, SourceRoot } from "./source-root.js";

/** Framework's settings, of which these are changed. */
export interface AppSettings {
  root: string;
  output: string;
  head: string;
  [other: string]: unknown;
}

/** Framework's advice on an output folder that is ours, and on reporting a fault that is not its own. */
const MISLEADING = /will not be cleared|with the --debug flag|think this is a bug/;

function dropMisleadingAdvice(): void {
  for (const method of ["warn", "error"] as const) {
    const print = console[method];
    console[method] = (...parts: unknown[]): void => void (MISLEADING.test(String(parts[0])) || print(...parts));
  }
}

/** Makes a source root in the folder `work`. */
export async function studyApp(
  settings: AppSettings,
  opened: { study: CachedStudy },
  work: string,
  command: "build" | "preview",
): Promise<{ root: SourceRoot; app: object }> {
  followParent();
  dropMisleadingAdvice();
  process.env.OBSERVABLE_TELEMETRY_DISABLE = "true";
  process.env.GNSS_VAPOR_STUDY = resolve(opened.study.folder);
  if (process.env.GNSS_VAPOR_CACHE) process.env.GNSS_VAPOR_CACHE = resolve(process.env.GNSS_VAPOR_CACHE);
  process.env.GNSS_VAPOR_TABLES = join(work, "tables");
  const root = new SourceRoot(join(work, "src"), resolve(packagePath(), settings.root), opened.study.folder);
  const isBuild = command === "build";
  await Promise.all([provideLibraries(root.cache, isBuild), provideBrowserPackage(root, isBuild)]);
  // A preview runs a loader only for a path below _file/.
  const data = isBuild ? "data/" : "_file/data/";
  const head = ({ path }: { path: string }): string =>
    `${pageHead(root, path, data, opened.study.settings.language ?? "en")}\n${settings.head}`;
  const interpreters = { ...INTERPRETERS, ...(settings.interpreters as object) };
  return { root, app: { ...settings, root: root.path, head, interpreters } };
}
