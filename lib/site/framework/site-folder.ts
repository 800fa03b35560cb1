// The folder that a site is published in. Its marker lists our files, and no other file is ever replaced or removed.
import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
} from "node:fs";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { InputError } from "../../formats/problem.js";

export const SITE_MARKER = ".gnss-vapor-site";
/** The file that lists the tables. */
export const LISTING = "data/study.json";
const MARKER_HEADING = "# gnss-vapor site, format 1. The next build may replace or remove these files:";

/** Every regular file below a folder, as relative paths. Links are not followed. */
export function filesBelow(folder: string, prefix = ""): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return filesBelow(folder, `${prefix}${entry.name}/`);
    return entry.isFile() ? [prefix + entry.name] : [];
  });
}

function writeMarker(folder: string, files: Iterable<string>): void {
  writeFileAtomic.sync(join(folder, SITE_MARKER), [MARKER_HEADING, ...files, ""].join("\n"));
}

/** Makes a new or empty folder ours, and refuses one that holds anything else. */
export function claimSiteFolder(folder: string): void {
  if (existsSync(join(folder, SITE_MARKER))) return;
  const refuse = (cause: string): never => {
    throw new InputError({ file: folder, cause, remedy: "Give --out a new or empty folder." });
  };
  if (existsSync(folder) && !existsSync(`${folder}/.`)) refuse("This is a file, and a site needs a folder.");
  mkdirSync(folder, { recursive: true });
  const foreign = readdirSync(folder).find((name) => name !== ".git" && !name.startsWith(SITE_MARKER));
  if (foreign) refuse(`This folder is not a gnss-vapor site, and it holds other files, such as ${foreign}.`);
  closeSync(openSync(join(folder, SITE_MARKER), "a"));
}

/** Whatever a file names is in place before it: assets and tables, then the list of tables, then the pages. */
function publishingOrder(path: string): number {
  return path.endsWith(".html") ? 2 : Number(path === LISTING);
}

function removeWithEmptyFolders(folder: string, path: string): void {
  rmSync(join(folder, path));
  for (let parent = dirname(path); parent !== "."; parent = dirname(parent)) {
    if (readdirSync(join(folder, parent)).length > 0) return;
    rmdirSync(join(folder, parent));
  }
}

function hasSameContent(path: string, other: string): boolean {
  const [stats, otherStats] = [path, other].map((file) => lstatSync(file, { throwIfNoEntry: false }));
  return stats?.size === otherStats?.size && readFileSync(path).equals(readFileSync(other));
}

/**
 * Moves a finished site into the folder, on the same disk. Each file is replaced in one step and stale ones go last,
 * so the folder holds a working site at every moment. Unchanged files keep their dates, which spares uploads.
 */
export function publishSite(finished: string, folder: string): void {
  const listed = new Set(readFileSync(join(folder, SITE_MARKER), "utf8").split("\n"));
  const before = filesBelow(folder).filter((path) => listed.has(path));
  const after = new Set(filesBelow(finished).sort((a, b) => publishingOrder(a) - publishingOrder(b)));
  writeMarker(folder, new Set([...before, ...after]));
  for (const path of after) {
    const [source, target] = [join(finished, path), join(folder, path)];
    if (hasSameContent(source, target)) continue;
    mkdirSync(dirname(target), { recursive: true });
    renameSync(source, target);
  }
  for (const path of before) if (!after.has(path)) removeWithEmptyFolders(folder, path);
  writeMarker(folder, after);
}
