// Framework's preview follows edits to a page. This makes it follow the study's data and new files as well.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, utimesSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { parseArgs } from "node:util";
import { IS_COMPILED, packagePath } from "../../study/package-files.js";
import type { CachedStudy } from "../../study/study.js";
import { provideBrowserPackage } from "./browser-package.js";
import { refuseOtherHosts } from "./host-guard.js";
import { LOOPBACK, TABLES_READY } from "./run-framework.js";
import { LISTING } from "./site-folder.js";
import { INTERPRETERS, type SourceRoot } from "./source-root.js";
import { studyApp, type AppSettings } from "./study-app.js";
import { watchFiles, watchStudy } from "./watch-study.js";
import { newWorkFolder } from "./work-folder.js";

interface Opener {
  open(): Promise<CachedStudy>;
  /** The preview goes on after a fault, which the user may then mend. */
  tellFault(error: unknown): void;
}

const flags = parseArgs({
  options: { config: { type: "string", short: "c" }, host: { type: "string" } },
  strict: false,
}).values;

/** Framework reloads every open page when its config file is touched. */
function reloadPages(): void {
  utimesSync(String(flags.config ?? "observablehq.config.ts"), new Date(), new Date());
}

/** Loaders' outputs go. Framework's own folders, which start with an underscore, stay. */
function forgetOutputs({ cache }: SourceRoot): void {
  for (const name of readdirSync(cache))
    if (!name.startsWith("_")) rmSync(join(cache, name), { recursive: true, force: true });
}

/** Runs the first loader ahead of the pages, which keep their tables until there are new ones. */
async function renewTables(root: SourceRoot): Promise<boolean> {
  const loader = join(root.path, root.files().findLast((path) => path.startsWith(join(`${LISTING}.`))) ?? "");
  const [command, ...args] = [...(INTERPRETERS[extname(loader)] ?? []), loader];
  const tables = join(dirname(root.path), `tables-${randomUUID()}`);
  const env = { ...process.env, GNSS_VAPOR_TABLES: tables };
  const [code] = await once(spawn(command, args, { env, stdio: ["ignore", "ignore", "inherit"] }), "exit");
  if (code !== 0) return false;
  rmSync(process.env.GNSS_VAPOR_TABLES ?? "", { force: true });
  process.env.GNSS_VAPOR_TABLES = tables;
  forgetOutputs(root);
  return true;
}

/** Framework itself updates a page, in place, when the page or a module that it imports is edited. */
async function followSources(root: SourceRoot, changed: string[]): Promise<void> {
  const before = root.files().join();
  root.update();
  const isLibrary = changed.some((path) => path.startsWith(packagePath("lib")));
  if (isLibrary) await Promise.all([provideBrowserPackage(root), renewTables(root)]);
  const isFollowed = (path: string): boolean =>
    path.endsWith(".md") || (path.startsWith(root.pages) && path.endsWith(".ts"));
  if (before === root.files().join() && changed.every(isFollowed)) return;
  forgetOutputs(root);
  reloadPages();
}

export async function previewApp(settings: AppSettings, { open, tellFault }: Opener): Promise<object> {
  const opened = { study: await open() };
  const parent = join(opened.study.cacheFolder, "previews");
  mkdirSync(parent, { recursive: true });
  const { root, app } = await studyApp(settings, opened, newWorkFolder(parent), "preview");
  if (flags.host === undefined || flags.host === LOOPBACK) refuseOtherHosts();
  const sources = [...root.sources(), ...(IS_COMPILED ? [] : [packagePath("lib")])];
  void watchFiles(sources, (changed) => followSources(root, changed).catch(tellFault));
  const firstTables = renewTables(root);
  void watchStudy(opened.study, async () => {
    try {
      await firstTables;
      opened.study = await open();
      if (!(await renewTables(root))) return;
      reloadPages();
      console.log(TABLES_READY);
    } catch (error) {
      tellFault(error);
    }
  });
  await firstTables;
  return app;
}
