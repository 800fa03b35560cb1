// The pages are the same for every study, and take Framework several seconds, so they are kept in the user's cache.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { userCachePath } from "../../study/cache/cache-folder.js";
import { DiskStore, hashOf } from "../../study/cache/disk-store.js";
import { packagePath, readManifest } from "../../study/package-files.js";
import { renderPages } from "./run-framework.js";
import { filesBelow } from "./site-folder.js";

const GROUP = "pages";
const SOURCE_FOLDERS = ["src", "lib"];
type Files = [path: string, bytes: Uint8Array][];

function readFiles(folder: string): Files {
  return filesBelow(folder)
    .sort()
    .map((path) => [path, readFileSync(join(folder, path))]);
}

function versionOf(dependency: string): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(dependency) ?? [];
  const manifest = folders.map((folder) => join(folder, dependency, "package.json")).find(existsSync);
  return manifest && readManifest(manifest).version;
}

/** All that the built pages depend on. The name of this module, once bundled, holds a hash of its code. */
function pagesBasis(): unknown {
  const sources = SOURCE_FOLDERS.flatMap((folder) => readFiles(packagePath(folder)));
  const dependencies = Object.keys(readManifest().dependencies);
  return [
    basename(import.meta.url),
    dependencies.map(versionOf),
    sources.map(([path, bytes]) => [path, hashOf(bytes)]),
  ];
}

function keep(store: DiskStore, key: string, files: Files): void {
  try {
    store.write(`${GROUP}/${key}`, [files]);
    for (const other of store.list(GROUP)) if (other !== key) store.retire(`${GROUP}/${other}`);
  } catch {
    // A user without a writable home gets the same site, more slowly.
  }
}

/** Puts the pages and their scripts in `site`, working in the new folder `work`. */
export async function buildPages(work: string, site: string): Promise<void> {
  const [root, output] = [join(work, "source"), join(work, "output")];
  const store = new DiskStore(userCachePath("site"));
  const key = store.digest(pagesBasis());
  let files = store.read(`${GROUP}/${key}`) as Files | undefined;
  if (!files) {
    await (await import("./source-root.js")).stageSourceRoot(root);
    await renderPages(root, output);
    keep(store, key, (files = readFiles(output)));
  }
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(site, path)), { recursive: true });
    writeFileSync(join(site, path), bytes);
  }
}
