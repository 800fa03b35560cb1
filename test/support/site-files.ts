// Reads a built site as another program would.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { tableFromIPC } from "apache-arrow";
import type { SiteStudy } from "../../lib/site/contract/study.js";

export function siteStudy(site: string): SiteStudy {
  return JSON.parse(readFileSync(join(site, "data", "study.json"), "utf8"));
}

/** `path` is below data/, such as ZIMM/series.arrow. */
export const siteTable = (site: string, path: string) => tableFromIPC(readFileSync(join(site, "data", path)));

// eslint-disable-next-line @typescript-eslint/no-explicit-any
export const siteRows = (site: string, path: string): Record<string, any>[] =>
  siteTable(site, path)
    .toArray()
    .map((row) => row.toJSON());

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** A hash of each file below the folder. */
export function contentsOf(folder: string): Record<string, string> {
  const hashOf = (path: string) =>
    createHash("sha1")
      .update(readFileSync(join(folder, path)))
      .digest("hex");
  return Object.fromEntries(filesIn(folder).map((path) => [path, hashOf(path)]));
}
